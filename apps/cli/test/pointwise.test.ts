// Results of points and segments, as the report, `compare` and `verify` take them.
import { fromMatrices } from '@molp/core-model';
import { describe, expect, it } from 'vitest';
import { analyse } from '../src/compare/analysis.js';
import { toMarkdown } from '../src/compare/markdown.js';
import { report } from '../src/solve/report.js';
import { shapeFault } from '../src/solve/result-shape.js';
import { readAnswer } from '../src/verify/input.js';
import { scratchFiles } from './command.js';

const scratch = scratchFiles();
const names = { objectiveNames: ['f', 'g'] };
const problem = fromMatrices({
  C: [
    [1, 0],
    [0, 1],
  ],
  integer: true,
  ...names,
});
const points = (...values) => values.map((y) => ({ y }));
const segment = (from, to, open = [false, false]) => ({ from: { y: from }, to: { y: to }, open });
const squeezed = (text) => text.replace(/ +/g, ' ');

const base = {
  format: 'molp-result',
  version: 1,
  status: 'solved',
  objectives: problem.objectives,
  vertices: [],
  directions: [],
  gap: 0,
  ideal: [0, 0],
  stats: { seconds: 1, lps: 9, pivots: 1 },
};
const whole = {
  ...base,
  algorithm: 'zones',
  pointwise: true,
  points: points([0, 10], [6, 6], [10, 0]),
  nadir: [10, 10],
  preferred: { y: [6, 6], weights: [], distance: Math.hypot(6, 6) },
};
const few = {
  ...whole,
  algorithm: 'spread',
  status: 'approximate',
  points: points([0, 10], [10, 0]),
  gap: 4,
  preferred: undefined,
};
const mixed = {
  ...whole,
  algorithm: 'slices',
  points: points([10, 0]),
  segments: [segment([0, 10], [4, 6], [false, true]), segment([4, 5], [8, 1])],
  preferred: { y: [4.5, 4.5], weights: [], distance: Math.hypot(4.5, 4.5) },
};
const hull = {
  ...base,
  algorithm: 'dual-boa',
  integerHull: true,
  vertices: points([0, 10], [10, 0]),
  facets: [{ normal: [0.5, 0.5], offset: 5 }],
  incidences: [{ vertices: [0, 1], directions: [] }],
};

describe('the report', () => {
  const of = (result, model = problem, file = 'model.lp', flags = {}) => squeezed(report(model, result, file, flags));

  it('counts and lists points', () => {
    expect(of(whole)).toContain('Solved: 3 nondominated points (zones, 9 programs, 1.00 s)');
    expect(of(whole)).toContain(' 1 0 10\n 2 * 6 6\n 3 10 0\n ideal 0 0\n nadir 10 10\n');
    expect(of(whole)).not.toMatch(/vert|molp solve|gap/);
    expect(of(few)).toMatch(/Approximate: 2 nondominated points, gap 4 .*at most 4 worse/s);
    expect(of({ ...whole, points: points([0, 123456789], [1, 123456788], [9, 0]) })).toContain(' 2 1 123456788\n');
  });

  it('lists segments with their open ends', () => {
    expect(of(mixed)).toContain('Solved: 2 segments and 1 isolated point (');
    expect(of(mixed)).toContain(' 1 from 0 10\n to 4 6 open\n 2 from 4 5\n to 8 1\n preferred * 4.5 4.5\n ideal 0 0\n');
  });

  it('marks and explains what is not proved', () => {
    const found = [{ y: [0, 10] }, { y: [7, 7], unproved: true }];
    const stopped = { status: 'partial', stoppedBy: 'time-limit', gap: 3 };
    expect(of({ ...few, ...stopped, points: found })).toContain('at the time limit: 2 feasible points so far, gap 3');
    for (const result of [
      { ...few, points: found },
      { ...hull, vertices: found },
    ])
      expect(of({ ...result, ...stopped })).toMatch(/ 1 0 10\n 2 7 7 unproved\n.*unproved \(1 of 2\): feasible/s);
  });

  it('ends a hull with the command that gives the rest', () => {
    expect(of(hull)).toMatch(/\n molp solve model\.lp --all\n$/);
    expect(of(hull, problem, "Jo's plan.txt", { from: 'lp' })).toContain(
      String.raw`molp solve 'Jo'\''s plan.txt' --from lp --all`,
    );
    const three = (C) => fromMatrices({ C, integer: [true, false] });
    expect(
      of(
        hull,
        three([
          [1, 1],
          [1, 0],
          [2, 0],
        ]),
      ),
    ).toMatch(/--all\n$/);
    expect(
      of(
        hull,
        three([
          [1, 1],
          [1, 2],
          [2, 0],
        ]),
      ),
    ).toMatch(/--points 20\n$/);
    expect(of({ ...hull, directions: points([-1, 1]) })).not.toContain('molp solve');
  });
});

describe('a study', () => {
  function studyOf(results, reference?) {
    const runs = Object.entries(results).map(([label, result]) => ({
      label,
      settings: { options: {}, repeat: 1, result },
    }));
    const subject = {
      name: 'p',
      file: 'p',
      problem,
      runs,
      reference: { label: 'reference', settings: { result: reference } },
    };
    return analyse(subject, ({ result }) => result && { machine: 'any', megabytes: 50, result });
  }
  const reasons = (results) => studyOf(results).disagreements.map(({ reason }) => reason);

  it('measures against the points, and not against their hull', () => {
    const study = studyOf({ hull, whole, few });
    expect(study.disagreements).toEqual([]);
    expect(study.front).toMatchObject({ algorithm: 'whole', vertices: 2, points: 3 });
    expect(study.runs[1]).toMatchObject({ points: 3, hypervolumeRatio: 1, igdPlus: 0, epsilon: 0, shortfall: 0 });
    const { hypervolumeRatio, igdPlus, epsilon, spread } = study.runs[2];
    const expected = [0.21 / 0.37, 0.4 / 3, 0.4, 0];
    [hypervolumeRatio, igdPlus, epsilon, spread].forEach((value, i) => expect(value).toBeCloseTo(expected[i], 12));
    const markdown = toMarkdown({
      complete: true,
      settings: { algorithms: ['hull', 'whole', 'few'] },
      problems: [study],
    });
    expect(squeezed(markdown)).toContain('| problem | hull vertices | whole points | few points |');
    expect(studyOf({ hull, few }, whole).runs[1].epsilon).toBeCloseTo(0.4, 12);
    expect(studyOf({ hull, few }).unmeasured).toBe('no run gave every nondominated point');
  });

  it('measures along segments', () => {
    const ends = { ...few, points: points([0, 10], [4, 5], [8, 1], [10, 0]) };
    const { runs, front, disagreements } = studyOf({ mixed, ends });
    expect(disagreements).toEqual([]);
    // The strips from the left are two trapezia and two rectangles.
    expect(front.hypervolume.value).toBeCloseTo(0.4 * 0.3 + 0.4 * 0.8 + 0.2 * 1 + 0.1 * 1.1, 12);
    expect(runs[0]).toMatchObject({ points: 1, segments: 2 });
    expect(runs[0].igdPlus + Math.abs(runs[0].epsilon)).toBeCloseTo(0, 12);
    expect(runs[0].hypervolumeRatio).toBeCloseTo(1, 12);
    // Each segment's middle is 0.2 from the points, and the mean over a segment is half of that.
    expect(runs[1].epsilon).toBeCloseTo(0.2, 12);
    expect(runs[1].igdPlus).toBeCloseTo(0.1, 3);
  });

  it('finds what is truly at odds', () => {
    const cut = [segment([0, 10], [1, 9]), segment([1, 9], [4, 6], [false, true]), mixed.segments[1]];
    expect(reasons({ mixed, cut: { ...mixed, segments: cut } })).toEqual([]);
    expect(reasons({ mixed, short: { ...mixed, segments: cut.slice(1) } })).toEqual(['the points and segments differ']);
    expect(reasons({ whole, short: { ...whole, points: few.points } })).toEqual(['3 against 2 nondominated points']);
    expect(reasons({ hull, mixed })).toEqual(['a point lies beyond the hull']);
    expect(reasons({ hull, short: { ...whole, points: whole.points.slice(1) } })).toEqual([
      'no nondominated point at 1 vertex',
    ]);
    expect(reasons({ whole, few: { ...few, points: points([5, 7]) } })).toEqual([
      'a point lies beyond the exact front',
    ]);
    expect(reasons({ whole, few: { ...few, points: points([7, 7]) } })).toEqual([
      'the whole front beats 1 point given as efficient',
    ]);
    expect(reasons({ whole, few: { ...few, points: [{ y: [7, 7], unproved: true }] } })).toEqual([]);
  });
});

it("may come from a user's own solver", () => {
  expect(shapeFault(mixed, problem)).toBeUndefined();
  expect(shapeFault({ ...mixed, segments: [segment([0], [1, 1])] }, problem)).toBe(
    'segments[0].from.y: must have 2 entries',
  );
  expect(shapeFault({ ...whole, pointwise: undefined }, problem)).toBe('preferred.weights: must have 2 entries');
});

it('is not for verify', async () => {
  await expect(readAnswer(scratch('all.json', JSON.stringify(whole)), 2)).rejects.toThrow(
    'verify checks only a front of vertices',
  );
});
