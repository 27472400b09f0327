import { boa, dualBoa } from '@molp/boa';
import { fromMatrices } from '@molp/core-model';
import {
  frontFaults,
  problems,
  referenceAnswer,
  rescaled,
  sampleProblems,
  setFaults,
  solutionFaults,
  toDense,
} from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { loadHighs } from '../src/index.js';

const engine = await loadHighs();
const dot = (a, b) => a.reduce((sum, entry, i) => sum + entry * b[i], 0);

describe.each([
  ['boa', boa],
  ['dual-boa', dualBoa],
])('%s on HiGHS finds the exact front', (_, solver) => {
  it.each(Object.entries(problems))('of %s', async (__, problem) => {
    expect(frontFaults(problem, await solver(problem, { engine }))).toEqual([]);
  });

  it('of random problems, with coefficients that HiGHS would drop unscaled among them', async () => {
    for (const [i, sample] of sampleProblems(100, 21).entries()) {
      const problem = i % 2 ? rescaled(sample, i, 5) : sample;
      expect(frontFaults(problem, await solver(problem, { engine })), `problem ${i}`).toEqual([]);
    }
  });
});

it('does not take large bounds for none', async () => {
  const problem = fromMatrices({
    C: [
      [-3, -4, -3, 1, -4],
      [0, 4, -3, -1, -1],
    ],
    A: [
      [1, -4, 0, 0, 0],
      [3, 4, 3, 2, 0],
      [0, 0, 1, 0, 1],
    ],
    a: [2, 0, -2],
    b: [2, Infinity, 4],
    lower: [-1e8, -1e8, 0, 0, 0],
    upper: [1e8, 1e8, 5, 1e8, 5],
  });
  const { vertices, directions } = await dualBoa(problem, { engine });
  expect([vertices.length, directions.map(({ y }) => y)]).toEqual([
    referenceAnswer(problem).vertices.length,
    [
      [0, 1],
      [1, 0],
    ],
  ]);
});

describe('with integer variables', () => {
  /** The vertices of the continuous problem for every choice of the integers, which hold those of the integer hull. */
  function candidates(problem) {
    const j = problem.variables.findIndex(({ integer }) => integer);
    if (j < 0) return referenceAnswer(problem).vertices;
    const { name, lower, upper } = problem.variables[j];
    const values = Array.from({ length: Math.floor(upper) - Math.ceil(lower) + 1 }, (_, i) => Math.ceil(lower) + i);
    return values.flatMap((value) =>
      candidates({ ...problem, variables: problem.variables.with(j, { name, lower: value, upper: value }) }),
    );
  }

  /** Bounded, with rows that cut between the whole numbers. */
  const withIntegers = (problem, isInteger) =>
    fromMatrices({
      C: problem.C,
      A: toDense(problem.A).map((row) => row.map((entry) => 2 * entry)),
      a: problem.constraints.map(({ lower }) => 2 * lower - 1),
      b: problem.constraints.map(({ upper }) => 2 * upper + 1),
      lower: problem.variables.map(({ lower }) => Math.max(lower, -1.5)),
      upper: problem.variables.map(({ upper }) => Math.min(upper, 2.5)),
      integer: problem.variables.map((_, j) => isInteger(j)),
    });

  it('finds the hull that enumeration does, for pure integer problems', async () => {
    for (const [i, sample] of sampleProblems(120, 22, { variables: 4, rows: 3, objectives: 3 }).entries()) {
      const problem = withIntegers(sample, () => true);
      const all = [...new Map(candidates(problem).map((y) => [y.join(), y])).values()];
      const points = all.filter((y) => !all.some((other) => other !== y && other.every((value, k) => value <= y[k])));
      const mixtures =
        points.length > 0 &&
        fromMatrices({ C: points[0].map((_, k) => points.map((y) => y[k])), A: [points.map(() => 1)], a: 1, b: 1 });
      const { status, vertices, integerHull } = await dualBoa(problem, { engine });
      const faults = setFaults(
        'vertex',
        vertices.map(({ y }) => y),
        mixtures ? referenceAnswer(mixtures).vertices : [],
      );
      expect([status, integerHull, faults], `problem ${i}`).toEqual([mixtures ? 'solved' : 'infeasible', true, []]);
      expect(vertices.flatMap((vertex) => solutionFaults(problem, vertex))).toEqual([]);
      expect(vertices.flatMap(({ x }) => Object.values(x)).filter((value) => !Number.isInteger(value))).toEqual([]);
    }
  });

  it('reaches as far as enumeration does, for mixed problems', async () => {
    for (const [i, sample] of sampleProblems(60, 23, { variables: 4, rows: 3, objectives: 3 }).entries()) {
      const problem = withIntegers(sample, (j) => j % 2 === 0);
      const points = candidates(problem);
      const { vertices, facets = [] } = await dualBoa(problem, { engine });
      const strangers = vertices.filter(
        ({ y }) => !points.some((point) => point.every((value, k) => Math.abs(value - y[k]) < 1e-9)),
      );
      const beyond = points.filter((y) => facets.some(({ normal, offset }) => dot(normal, y) < offset - 1e-9));
      expect([vertices.length > 0, strangers, beyond], `problem ${i}`).toEqual([points.length > 0, [], []]);
    }
  });

  it.each([
    ['a relaxation that is feasible, but no whole solution', { A: [[2, -2]], a: 1, b: 1, upper: 9 }, 'infeasible'],
    [
      'an unbounded relaxation, but no whole solution',
      {
        C: [
          [-1, 0],
          [-1, 0],
        ],
        A: [[0, 2]],
        a: 1,
        b: 1.5,
      },
      'infeasible',
    ],
    [
      'whole solutions that improve for ever',
      {
        C: [
          [-1, 0],
          [0, -1],
        ],
        A: [[2, -3]],
        a: 1,
        b: 1,
      },
      'unbounded',
    ],
  ])('gives the status of %s', async (_, rest, status) => {
    expect(
      (
        await dualBoa(
          fromMatrices({
            C: [
              [1, 0],
              [0, 1],
            ],
            integer: true,
            ...rest,
          }),
          { engine },
        )
      ).status,
    ).toBe(status);
  });

  it('gives the direction of a front without end', async () => {
    const problem = fromMatrices({
      C: [
        [1, 0],
        [0, -1],
      ],
      A: [[3, -2]],
      a: 0.5,
      integer: true,
    });
    const { vertices, directions } = await dualBoa(problem, { engine });
    expect([vertices.map(({ y }) => y), directions.map(({ y }) => y)]).toEqual([
      [[1, -1]],
      [
        [0, 1],
        [expect.closeTo(2 / 3, 12), -1],
      ],
    ]);
  });

  it('is not fooled by a switch that is nearly off', async () => {
    // With x2 = 1e-7, which passes for 0, x1 could be 1 without the fixed cost.
    const problem = fromMatrices({
      C: [
        [-1, 0],
        [0, 5],
      ],
      A: [[1, -1e7]],
      b: 0,
      upper: 1,
      integer: [false, true],
    });
    expect((await dualBoa(problem, { engine })).vertices.map(({ y }) => y)).toEqual([
      [-1, 5],
      [0, 0],
    ]);
  });

  it('stops inside a search that would take years', async () => {
    const A = Array.from({ length: 6 }, (_, i) =>
      Array.from({ length: 50 }, (__, j) => Math.floor(100 * Math.sin((i + 3) * (j + 7) ** 2) ** 2)),
    );
    const halves = A.map((row) => Math.floor(row.reduce((a, b) => a + b) / 2));
    const marketSplit = fromMatrices({
      C: A.slice(0, 2).map((row) => row.toReversed()),
      A,
      a: halves,
      b: halves,
      upper: 1,
      integer: true,
    });
    expect(await dualBoa(marketSplit, { engine, timeLimit: 0.5 })).toMatchObject({
      status: 'partial',
      stoppedBy: 'time-limit',
    });
  });

  it('is refused by the primal variant, which needs duals', async () => {
    await expect(boa(fromMatrices({ C: [[1]], integer: true }), { engine })).rejects.toThrow('--relax');
  });
});
