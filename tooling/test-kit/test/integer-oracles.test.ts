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

const twins = integerFamilies.flatMap((family) =>
  SEEDS.map((seed) => integerCase(family, seed)).map(({ problem, twin = problem }) => twin),
);
const inOwnSenses = ({ objectives }: Problem, list: readonly (readonly number[])[]) =>
  list.map((y) => y.map((value, k) => (objectives[k].sense === 'min' ? value : -value)));

it('enumerates integer models as a naive computation does', () => {
  for (const problem of twins.filter(isWhole)) {
    const outcomes = naiveOutcomes(problem);
    expect(texts(wholeOutcomes(problem))).toEqual(texts(outcomes));
    const { front } = integerReference({ problem });
    expect(texts(inOwnSenses(problem, front))).toEqual(texts(nondominated(problem, outcomes)));
  }
});

it('finds the hull that the oracle of continuous problems finds', () => {
  const references = twins.filter(isWhole).map((problem) => integerReference({ problem }));
  for (const { problem, front, vertices } of references.filter(({ front }) => front.length > 0 && front.length < 12))
    expect(rounded(inOwnSenses(problem, vertices))).toEqual(rounded(hullOf(problem, inOwnSenses(problem, front))));
});

it('finds the slices that the oracle of continuous problems finds', () => {
  for (const problem of twins.filter((twin) => !isWhole(twin))) {
    const found = integerReference({ problem }).slices.map(({ vertices }) => rounded(inOwnSenses(problem, vertices)));
    expect(found).toEqual(slices(problem).map(rounded));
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
      expect(wide.front).toEqual(isWhole(problem) ? narrow.front : undefined);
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
