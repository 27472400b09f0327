import { fromMatrices, NumericalError } from '@molp/core-model';
import { Frame } from '@molp/core-polyhedra';
import { simplex } from '@molp/simplex';
import { frontFaults, hardProblems, problems, rescaled, sampleProblems } from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { incidencesHold } from '../src/front/incidences.js';
import { boa, dualBoa } from '../src/index.js';

/** The simplex, with solutions that are off until its basis has been restored so many times. */
const drifting = (restores) => ({
  name: 'drifting',
  load(program) {
    const model = simplex.load(program);
    const [read, restore] = [model.readSolution.bind(model), model.restoreBasis.bind(model)];
    return Object.assign(model, {
      readSolution: (x) => (read(x), restores > 0 && x.forEach((value, j) => (x[j] = 1.00001 * value))),
      restoreBasis: (basis) => (restores--, restore(basis)),
    });
  },
});

describe.each([
  ['boa', boa],
  ['dual-boa', dualBoa],
])('%s', (_, solver) => {
  const problem = problems['thesis (5.1)'];

  it('does not call a problem unbounded if its one direction has a slight cost', async () => {
    const slight = fromMatrices({
      sense: 'min',
      C: [
        [1, -2e8, 1, -2, -1e8],
        [-2e8, 2, 0, -1e8, 0],
      ],
      A: [
        [-1, 0, 0, 2, 1],
        [2, -2, 1, -2, -1],
      ],
      a: [-2, -Infinity],
      b: [6, 3],
      lower: [0, 0, 1, 1, -1],
      upper: [3, Infinity, 1, Infinity, 5],
    });
    await expect(solver(slight)).rejects.toThrow(NumericalError);
  });

  it('mends an infeasible solution by a fresh factorisation', async () => {
    expect(frontFaults(problem, await solver(problem, { engine: drifting(1) }))).toEqual([]);
  });

  it('names the broken constraint if that does not help', async () => {
    await expect(solver(problem, { engine: drifting(2) })).rejects.toThrow(/a solution breaks c\d by \de-\d/);
  });

  it.each(['penalties of 1e9 and 1e8', 'a cost of 1e11', 'bounds of 1e15'])('has a grave doubt of %s', async (name) => {
    const { doubt } = await solver(hardProblems[name]);
    expect(doubt).toEqual({ grave: true, reason: expect.stringMatching(/^y\d has terms \de\d+ times as large/) });
  });
});

it.each([
  ['span a factor', { A: [[1, 1e-7]], b: 2 }],
  ['in proportion but for', { A: [[2, 1.0000001]], b: 2 }],
  ['a slack or a reduced cost is zero but for', { A: [[1, 3]], b: 4.0000001 }],
])('says that it doubts an answer where numbers %s', async (doubt, rows) => {
  const C = [
    [-2, -1],
    [1, -3],
  ];
  expect(await dualBoa(fromMatrices({ C, upper: 1, ...rows }))).toMatchObject({
    status: 'solved',
    doubt: { grave: false, reason: expect.stringContaining(doubt) },
  });
});

it('has no doubt of problems that are merely in odd units', async () => {
  const doubts = [];
  for (const [seed, problem] of sampleProblems(150, 17).entries())
    doubts.push((await dualBoa(rescaled(problem, seed, 6))).doubt);
  expect(doubts.filter(Boolean)).toEqual([]);
});

it('tells a front whose incidences do not fit together', () => {
  const outcomes = [Float64Array.of(0, 1), Float64Array.of(1, 0)].map((y) => ({ y, magnitude: y }));
  const setting = { frame: new Frame(outcomes), tolerance: 1e-11, recession: { ordering: { solid: true } } };
  const ends = [
    { weights: [1, 0], least: 0, vertices: [0], directions: [1] },
    { weights: [0, 1], least: 0, vertices: [1], directions: [0] },
  ];
  const middle = { weights: [1, 1], least: 1, vertices: [0, 1], directions: [] };
  const holds = (...facets) => incidencesHold({ vertices: outcomes.map((outcome) => ({ outcome })), facets }, setting);
  expect([
    holds(...ends, middle),
    holds(...ends),
    holds(...ends, { ...middle, least: 1.000001 }),
    holds(...ends, middle, { weights: [2, 1], least: 1, vertices: [0], directions: [] }),
  ]).toEqual([true, false, false, false]);
});
