import { fromMatrices, InputError, type Result } from '@molp/core-model';
import { describe, expect, it } from 'vitest';
import {
  allFaults,
  closestFaults,
  hullFaults,
  integerReference,
  isRightRefusal,
  lexicographicFaults,
  pointsFaults,
  wholeSolutionFaults,
} from '../src/index.js';

const answer = (fields: object) => ({ status: 'solved', vertices: [], directions: [], ...fields }) as unknown as Result;
const saying = (text: string) => expect.arrayContaining([expect.stringContaining(text)]);

describe('one of five plans, each with a penalty of 1e12', () => {
  const P = 1e12;
  const OUTCOMES = [
    [1, 10],
    [7, 7],
    [10, 1],
    [8, 7],
    [1, 11],
  ];
  const problem = fromMatrices({
    C: [OUTCOMES.map((y) => P + y[0]), OUTCOMES.map((y) => -y[1])],
    sense: ['min', 'max'],
    A: [[1, 1, 1, 1, 1]],
    a: 1,
    b: 1,
    upper: 1,
    integer: true,
  });
  const reference = integerReference({ problem });
  const [a, inside, b, beaten, tied] = OUTCOMES.map((y, j) => ({ y: [P + y[0], -y[1]], x: { [`x${j + 1}`]: 1 } }));
  const corners = { ideal: [P + 1, -1], nadir: [P + 10, -10] };

  it('judges the hull', () => {
    const directions = [{ y: [1, 0] }, { y: [0, -1] }];
    const faults = (fields: object) =>
      hullFaults(reference, answer({ vertices: [a, b], directions, ...corners, ...fields }));
    expect(faults({})).toEqual([]);
    expect(faults({ vertices: [a] })).toEqual(saying('missing vertex'));
    expect(faults({ vertices: [a, inside, b] })).toEqual(saying('false vertex'));
    expect(faults({ vertices: [tied, b] })).toEqual(saying('false vertex'));
    expect(faults({ vertices: [{ ...a, x: { x1: 0.9999999 } }, b] })).toEqual(saying('not whole'));
    expect(faults({ vertices: [{ ...a, x: b.x }, b] })).toEqual(saying('is off by'));
    expect(faults({ nadir: [P + 11, -10] })).toEqual(saying('false nadir'));
    expect(faults({ status: 'infeasible', doubt: { grave: true } })).toEqual(saying('status'));
  });

  it('judges all points', () => {
    const whole = { pointwise: true, points: [a, inside, b], gap: 0, preferred: inside, ...corners };
    const faults = (fields: object) => allFaults(reference, answer({ ...whole, ...fields }));
    expect(faults({})).toEqual([]);
    expect(faults({ points: [a, b] })).toEqual(saying('missing point'));
    expect(faults({ points: [a, beaten, b] })).toEqual(saying('false point'));
    expect(faults({ points: [a, a, inside, b] })).toEqual(saying('false point'));
    expect(faults({ nadir: undefined })).toEqual(saying('no nadir'));
    expect(faults({ ideal: [P, -1] })).toEqual(saying('false ideal'));
  });

  it('judges a few points and their gaps', () => {
    const spread = { status: 'approximate', pointwise: true, points: [a, b], gap: 3, relativeGap: 1 / 3 };
    const faults = (fields: object, most = 2) => pointsFaults(reference, answer({ ...spread, ...fields }), most);
    expect(faults({})).toEqual([]);
    expect(faults({}, 1)).toEqual(saying('at most 1'));
    expect(faults({ gap: 2.7 })).toEqual(saying('gap 2.7'));
    expect(faults({ gap: undefined })).toEqual(saying('no bound'));
    expect(faults({ relativeGap: 0.3 })).toEqual(saying('relativeGap'));
    expect(faults({ points: [tied, b] })).toEqual(saying('dominated'));
    expect(faults({ status: 'solved', gap: 0 })).toEqual(saying('missing point'));
  });

  it('judges choices', () => {
    expect(closestFaults(reference, answer({ preferred: inside }))).toEqual([]);
    expect(closestFaults(reference, answer({ preferred: a }))).toEqual(saying('closer'));
    const faults = (fields: object, lower: number) =>
      lexicographicFaults(reference, answer(fields), { order: ['y1'], limits: { y2: { lower } } });
    expect(faults({ preferred: inside }, -7)).toEqual([]);
    expect(faults({ preferred: b }, -7)).toEqual(saying('expected'));
    expect(faults({ preferred: tied }, -20)).toEqual(saying('dominated'));
    expect(faults({ status: 'infeasible' }, 0)).toEqual([]);
    expect(faults({ status: 'infeasible' }, -1)).toEqual(saying('status'));
  });
});

describe('a line from (0, 10) to (10, 0), or the point (4, 3)', () => {
  const problem = fromMatrices({
    C: [
      [1, 4],
      [-1, -7],
    ],
    constants: [0, 10],
    A: [[1, 10]],
    b: 10,
    upper: [10, 1],
    integer: [false, true],
  });
  const reference = integerReference({ problem });
  const at = (t: number) => ({ y: [t, 10 - t], x: t === 0 ? {} : { x1: t } });
  const line = (from: number, to: number, ...open: boolean[]) => ({ from: at(from), to: at(to), open });
  const point = { y: [4, 3], x: { x2: 1 } };
  const [left, right] = [line(0, 4, false, true), line(7, 10, true, false)];

  it('judges points and segments', () => {
    const whole = { pointwise: true, points: [point], segments: [left, right], gap: 0, preferred: point };
    const faults = (fields: object) =>
      allFaults(reference, answer({ ...whole, ideal: [0, 0], nadir: [10, 10], ...fields }));
    expect(faults({})).toEqual([]);
    expect(faults({ points: [] })).toEqual(saying('missing'));
    expect(faults({ points: [point, at(5)] })).toEqual(saying('dominated point'));
    expect(faults({ points: [point, at(2)] })).toEqual(saying('twice'));
    expect(faults({ segments: [left] })).toEqual(saying('missing'));
    expect(faults({ segments: [line(0, 2, false, false), line(2.001, 4, false, true), right] })).toEqual(
      saying('missing'),
    );
    expect(faults({ segments: [line(0, 4, false, false), right] })).toEqual(saying('should be open'));
    expect(faults({ segments: [line(0, 4, true, true), right] })).toEqual(saying('should be closed'));
    expect(faults({ segments: [line(0, 4.001, false, true), right] })).toEqual(saying('is dominated'));
    expect(faults({ segments: [line(0, 10, false, false)] })).toEqual(saying('is dominated'));
    expect(faults({ segments: [{ ...left, to: point }, right] })).toEqual(saying('x2 changes'));
  });

  it('measures the gap inside a segment', () => {
    const faults = (gap: number) =>
      pointsFaults(
        reference,
        answer({ status: 'approximate', pointwise: true, points: [at(0), point, at(10)], gap }),
        4,
      );
    expect(faults(2)).toEqual([]);
    expect(faults(1.999)).toEqual(saying('no bound'));
  });

  it('judges choices', () => {
    expect(closestFaults(reference, answer({ preferred: point }))).toEqual([]);
    expect(closestFaults(reference, answer({ preferred: at(3) }))).toEqual(saying('closer'));
    const question = { order: ['y2'], limits: { y1: { upper: 2.5 } } };
    expect(lexicographicFaults(reference, answer({ preferred: at(2.5) }), question)).toEqual([]);
    expect(lexicographicFaults(reference, answer({ preferred: at(2.499) }), question)).toEqual(saying('expected'));
  });
});

it('finds the closest point inside a triangle, and lets only such a model refuse all', () => {
  const problem = fromMatrices({
    C: [
      [1, 0, 0, 1],
      [0, 1, 0, 1],
      [0, 0, 1, 1],
    ],
    A: [[1, 1, 1, 0]],
    a: 3,
    upper: [3, 3, 3, 1],
    integer: [false, false, false, true],
  });
  const reference = integerReference({ problem });
  const chosen = (x1: number, x2: number, x3: number) => answer({ preferred: { y: [x1, x2, x3], x: { x1, x2, x3 } } });
  expect(closestFaults(reference, chosen(1, 1, 1))).toEqual([]);
  expect(closestFaults(reference, chosen(1.25, 0.75, 1))).toEqual(saying('closer'));
  const refusal = new InputError('options.all', 'ask for points');
  expect(isRightRefusal(reference, 'all', refusal)).toBe(true);
  expect(isRightRefusal(reference, 'points', refusal)).toBe(false);
  expect(isRightRefusal(reference, 'all', new InputError('options.all', 'unknown'))).toBe(false);
  const whole = fromMatrices({ C: [[1], [-1], [1]], upper: 1, integer: true });
  expect(isRightRefusal(integerReference({ problem: whole }), 'all', refusal)).toBe(false);
});

it('sees a skipped set-up, and one unit in a row of ten digits, but meets a decimal row exactly', () => {
  const setUp = fromMatrices({ C: [[1, 0]], A: [[1, -1e12]], b: 0, upper: [Infinity, 1], integer: [false, true] });
  expect(wholeSolutionFaults(setUp, { y: [5], x: { x1: 5, x2: 1 } })).toEqual([]);
  expect(wholeSolutionFaults(setUp, { y: [1e-4], x: { x1: 1e-4 } })).toEqual(saying('c1 misses'));
  const either = fromMatrices({ C: [[1, 0]], A: [[1, 1e12]], b: 1e12, upper: [Infinity, 1], integer: [false, true] });
  expect(wholeSolutionFaults(either, { y: [5], x: { x1: 5, x2: 1 } })).toEqual(saying('c1 misses'));
  const faults = (row: number[], b: number) =>
    wholeSolutionFaults(fromMatrices({ C: [[1, 1]], A: [row], b, integer: true }), { y: [2], x: { x1: 1, x2: 1 } });
  expect(faults([0.1, 0.2], 0.3)).toEqual([]);
  expect(faults([5e9, 4e9], 9e9 - 1)).toEqual(saying('misses'));
  expect(faults([5e9, 1], 1)).toEqual(saying('misses'));
});
