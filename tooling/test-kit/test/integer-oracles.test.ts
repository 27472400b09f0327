import { fromMatrices, type Problem } from '@molp/core-model';
import { expect, it } from 'vitest';
import { integers, product } from '../src/exact-cone.js';
import {
  integerCase,
  integerFamilies,
  integerReference,
  nondominated,
  referenceAnswer,
  slices,
  toDense,
  wholeOutcomes,
} from '../src/index.js';

const SEEDS = Array.from({ length: 25 }, (_, seed) => seed);
const texts = (list: readonly (readonly number[])[]) => list.map((y) => y.map((value) => value + 0).join()).sort();
const isWhole = ({ variables }: Problem) => variables.every(({ integer }) => integer);

/** Every point of the box, each tested on its own. */
function naiveOutcomes({ variables, constraints, objectives, A, C }: Problem): number[][] {
  let points: bigint[][] = [[]];
  for (const { lower, upper } of variables) {
    const values = Array.from({ length: Math.floor(upper) - Math.ceil(lower) + 1 }, (_, i) =>
      BigInt(Math.ceil(lower) + i),
    );
    points = points.flatMap((x) => values.map((value) => [...x, value]));
  }
  toDense(A).forEach((row, i) => {
    const { lower, upper } = constraints[i];
    const [low, high] = [lower, upper].map((bound) => Number.isFinite(bound) && integers([...row, -bound]));
    points = points.filter(
      (x) => (!low || product([...x, 1n], low) >= 0n) && (!high || product([...x, 1n], high) <= 0n),
    );
  });
  const costs = toDense(C).map((row, k) => integers([...row, objectives[k].constant, 1]));
  const outcomes = points.map((x) => costs.map((row) => Number(product([...x, 1n], row)) / Number(row.at(-1))));
  return [...new Map(outcomes.map((y) => [y.join(), y])).values()];
}

/** The vertices of the mixtures of some outcomes, by the oracle of continuous problems. */
function hullOf({ objectives }: Problem, outcomes: readonly (readonly number[])[]) {
  const C = objectives.map((_, k) => outcomes.map((y) => y[k]));
  const sense = objectives.map((objective) => objective.sense);
  return referenceAnswer(fromMatrices({ C, sense, A: [outcomes.map(() => 1)], a: 1, b: 1 })).vertices;
}

const rounded = (list: readonly (readonly number[])[]) =>
  texts(list.map((y) => y.map((value) => Number(value.toPrecision(14)))));

it.each(integerFamilies)('enumerates %s as a naive computation does', (family) => {
  for (const seed of SEEDS) {
    const { problem, twin = problem } = integerCase(family, seed);
    const { signs, front, vertices, ...reference } = integerReference({ problem: twin });
    const own = (list: readonly (readonly number[])[]) => list.map((y) => y.map((value, k) => signs[k] * value));
    if (front) {
      const outcomes = naiveOutcomes(twin);
      expect(texts(wholeOutcomes(twin))).toEqual(texts(outcomes));
      expect(texts(own(front))).toEqual(texts(nondominated(twin, outcomes)));
      if (front.length > 0 && front.length < 12)
        expect(rounded(own(vertices))).toEqual(rounded(hullOf(twin, own(front))));
    } else {
      expect(reference.slices.map((slice) => rounded(own(slice.vertices)))).toEqual(slices(twin).map(rounded));
    }
  }
});

it.each(['wide-bounds', 'big-m-integer', 'big-m-continuous', 'defined'] as const)(
  'gives %s a twin with the same front',
  (family) => {
    for (const seed of SEEDS) {
      const { problem, twin } = integerCase(family, seed);
      const variables = problem.variables.map((variable) =>
        variable.integer
          ? { ...variable, lower: Math.max(variable.lower, -13), upper: Math.min(variable.upper, 13) }
          : variable,
      );
      if (variables.filter(({ lower, upper }) => upper - lower > 12).length > 3 && isWhole(problem)) continue;
      const [wide, narrow] = [{ problem: { ...problem, variables } }, { problem, twin }].map(integerReference);
      expect(rounded(wide.vertices)).toEqual(rounded(narrow.vertices));
      if (wide.front && narrow.front) expect(wide.front).toEqual(narrow.front);
    }
  },
);

it('gives the same problem for a seed, and every status among the small integers', () => {
  expect(integerCase('units', 3)).toEqual(integerCase('units', 3));
  expect(integerCase('units', 3)).not.toEqual(integerCase('units', 4));
  const statuses = Array.from(
    { length: 150 },
    (_, seed) => integerReference(integerCase('small-integers', seed)).status,
  );
  expect(new Set(statuses)).toEqual(new Set(['solved', 'infeasible', 'unbounded', 'no-vertex']));
});
