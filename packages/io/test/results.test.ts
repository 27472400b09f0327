import { fromMatrices, type Result } from '@molp/core-model';
import { describe, expect, it } from 'vitest';
import { resultJsonParts } from '../src/index.js';
import { writeResultCsv, writeResultJson, writeResultMarkdown } from '../src/results.js';

const problem = fromMatrices({
  C: [
    [1, 0, 0],
    [0, 1, 0],
  ],
  variableNames: ['__proto__', '-a|b', 'constructor'],
});
const result: Result = {
  format: 'molp-result',
  version: 1,
  status: 'partial',
  algorithm: 'boa',
  objectives: [
    { name: '=SUM(A1,B1)', sense: 'min' },
    { name: '\x1b\x9b<i>', sense: 'max' },
  ],
  vertices: [{ y: [-1, 1 / 3], x: JSON.parse('{ "__proto__": 2 }'), weights: [1, 0] }],
  directions: [
    { y: [1, 0], x: {} },
    { y: [1, 0.5], x: { '-a|b': 1 } },
  ],
  ideal: [-1, 4],
  gap: 0.25,
  stats: { seconds: 0, lps: 1, pivots: 1 },
};
const infeasible: Result = {
  ...result,
  status: 'infeasible',
  vertices: [],
  directions: [],
  ideal: undefined,
  gap: undefined,
};

describe('a result', () => {
  it('as JSON reads back the same, and holds no control character', () => {
    const text = writeResultJson(result);
    expect(JSON.stringify(JSON.parse(text))).toBe(JSON.stringify(result));
    expect(text).toMatch(/^\P{Cc}*\n$/u);
  });

  it.each([0, 400, 401, 800, 1000])('as JSON in parts is the same text, with %i vertices', (length) => {
    const vertices = Array.from({ length }, (_, v) => ({ y: [v, 1 / (v + 1)], x: { '\u2028é': v } }));
    const long = { absent: undefined, ...infeasible, vertices, points: vertices };
    const parts = [...resultJsonParts(long)];
    expect(parts.join('')).toBe(writeResultJson(long));
    expect(Math.max(...parts.map((part) => part.split('"y"').length - 1))).toBeLessThanOrEqual(800);
  });

  it('as CSV has a row a point, and no formula', () => {
    expect(writeResultCsv(result, problem).split('\n')).toEqual([
      String.raw`kind,status,"'=SUM(A1,B1) (min)",\u001b\u009b<i> (max),__proto__,'-a|b,constructor`,
      'vertex,partial,-1,0.3333333333333333,2,0,0',
      'direction,partial,1,0.5,0,1,0',
      'ideal,partial,-1,4,,,',
      '',
    ]);
  });

  it('as Markdown has the same rows, and no markup', () => {
    expect(writeResultMarkdown(result, problem).split('\n')).toEqual([
      'Status: partial, gap 0.25',
      '',
      String.raw`| kind | \=SUM(A1,B1) (min) | \\u001b\\u009b\<i\> (max) | \_\_proto\_\_ | \-a\|b | constructor |`,
      '| --- | ---: | ---: | ---: | ---: | ---: |',
      '| vertex | -1 | 0.3333333333 | 2 | 0 | 0 |',
      '| direction | 1 | 0.5 | 0 | 1 | 0 |',
      '| ideal | -1 | 4 |  |  |  |',
      '',
    ]);
  });

  it('has a row for each end of a segment, and marks what is open or unproved', () => {
    const segments = [
      { from: { y: [0, 1], x: {} }, to: { y: [1, 2], x: { '-a|b': 2 } }, open: [false, true] },
      { from: { y: [1, 3], x: {} }, to: { y: [2, 4], x: {}, unproved: true }, open: [false, false] },
    ];
    const points = [{ y: [5, 6], x: {}, unproved: true }];
    const mixed = { ...infeasible, status: 'partial', pointwise: true, points, segments };
    const [head, ...rows] = writeResultCsv(mixed, problem).trimEnd().split('\n');
    expect(head).toBe(writeResultCsv(result, problem).split('\n')[0]);
    expect(rows).toEqual([
      'point unproved,partial,5,6,0,0,0',
      'segment 1 from,partial,0,1,0,0,0',
      'segment 1 to open,partial,1,2,0,2,0',
      'segment 2 from,partial,1,3,0,0,0',
      'segment 2 to unproved,partial,2,4,0,0,0',
    ]);
    expect(writeResultMarkdown(mixed, problem)).toContain('| segment 1 to open | 1 | 2 | 0 | 2 | 0 |');
    const long = { ...mixed, segments: Array.from({ length: 450 }, () => segments).flat() };
    expect(JSON.parse([...resultJsonParts(long)].join(''))).toEqual(long);
  });

  it('without points still gives its status', () => {
    expect(writeResultCsv(infeasible, problem).split('\n')[1]).toBe('none,infeasible,,');
    expect(writeResultMarkdown(infeasible, problem)).toBe('Status: infeasible\n');
  });
});
