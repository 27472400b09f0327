import { seededRandom } from '@molp/core-linalg';
import { fromMatrices } from '@molp/core-model';
import { dualFaults, referenceAnswer, sampleProblems, solutionFaults, toDense } from '@molp/test-kit';
import { expect, it } from 'vitest';
import { Scalarizer } from '../src/index.js';

const ALL = { solution: true, activities: true, duals: true };
const dot = (a, b) => a.reduce((sum, entry, k) => sum + entry * b[k], 0);
const signsOf = ({ objectives }) => objectives.map(({ sense }) => (sense === 'min' ? 1 : -1));
const signed = (problem, vector) => signsOf(problem).map((sign, k) => sign * vector[k]);
const near = (value) => expect.closeTo(value, 6);

const cases = sampleProblems(500, 5).map((problem) => ({ problem, reference: referenceAnswer(problem) }));
/** Those whose objectives all have a best value. */
const bounded = cases.filter(
  ({ problem, reference }) =>
    reference.status === 'solved' &&
    reference.directions.every((ray) => signed(problem, ray).every((entry) => entry >= 0)),
);

/** The same problem with each limit as a constraint. */
function limited(problem, limits) {
  const { variables, constraints, objectives } = problem;
  const sides = objectives.map(({ sense, constant }, k) =>
    sense === 'min'
      ? { lower: -Infinity, upper: limits[k] - constant }
      : { lower: limits[k] - constant, upper: Infinity },
  );
  const rows = [...constraints, ...sides].map((row, i) => ({ ...row, name: `r${i}` }));
  const { A } = fromMatrices({ C: [variables.map(() => 1)], A: [...toDense(problem.A), ...toDense(problem.C)], b: 0 });
  return { ...problem, constraints: rows, A };
}

/** Whole numbers in and around the front's ranges. */
function pointNear({ vertices }, random) {
  return vertices[0].map((_, k) => Math.round(vertices[Math.floor(random() * vertices.length)][k] + 4 * random() - 2));
}

/** Whether an answer is feasible and efficient, and its activities and duals are its own. */
function faultsOf(problem, reference, { y, x, activities, duals }) {
  const values = problem.variables.map(({ name }) => x[name] ?? 0);
  const normal = signed(problem, duals.weights);
  const rows = problem.constraints.map(({ name }) => duals.constraints[name] ?? 0);
  const onFacets = reference.facets?.filter(({ normal: other, offset }) => Math.abs(dot(other, y) - offset) < 1e-7);
  const improvable = y.findIndex((_, k) => onFacets?.every((facet) => Math.abs(facet.normal[k]) < 1e-12));
  const [A, C] = [toDense(problem.A), toDense(problem.C)];
  const reduced = (j) =>
    dot(
      C.map((row) => row[j]),
      normal,
    ) -
    dot(
      A.map((row) => row[j]),
      rows,
    );
  return [
    ...solutionFaults(problem, { x, y }),
    ...dualFaults(problem, normal, rows, dot(normal, y)),
    ...(duals.weights.some((weight) => weight > 0) ? [] : ['no weights']),
    ...(improvable < 0 ? [] : [`objective ${improvable} can improve alone`]),
    ...problem.constraints.flatMap(({ name }, i) =>
      Math.abs(activities[name] - dot(A[i], values)) < 1e-9 ? [] : name,
    ),
    ...problem.variables.flatMap(({ name }, j) =>
      Math.abs((duals.variables[name] ?? 0) - reduced(j)) < 1e-8 ? [] : name,
    ),
  ];
}

it('has problems of every kind to ask', () => {
  expect(new Set(cases.map(({ reference }) => reference.status)).size).toBe(4);
  expect(bounded.length).toBeGreaterThan(100);
});

it('gives the least weighted sum, or says why there is none', async () => {
  const random = seededRandom(1);
  for (const [i, { problem, reference }] of cases.entries()) {
    if (reference.status === 'no-vertex') continue;
    const scalarizer = new Scalarizer(problem);
    for (let round = 0; round < 3; round++) {
      const weights = problem.objectives.map((_, k) => (k === 0 ? 1 : Math.floor(3 * random()) * (1 + random())));
      const normal = signed(problem, weights);
      const answer = await scalarizer.weightedSum(weights, ALL);
      const endless = reference.directions.some((ray) => dot(normal, ray) < -1e-9);
      const status = reference.status === 'solved' ? (endless ? 'unbounded' : 'optimal') : reference.status;
      // Along a direction that the weights do not feel, the search for an efficient optimum may have no end.
      if (status === 'optimal' && !bounded.includes(cases[i]) && weights.includes(0)) continue;
      expect(answer.status, `problem ${i}`).toBe(status);
      if (status !== 'optimal') continue;
      const least = Math.min(...reference.vertices.map((y) => dot(normal, y)));
      expect([dot(normal, answer.y), answer.duals.weights], `problem ${i}`).toEqual([near(least), weights.map(near)]);
      expect(faultsOf(problem, reference, answer), `problem ${i}`).toEqual([]);
    }
  }
});

it('answers limits, orders and reference points in any sequence', async () => {
  const random = seededRandom(2);
  const statuses = new Set();
  for (const [i, { problem, reference }] of bounded.entries()) {
    const scalarizer = new Scalarizer(problem);
    const signs = signsOf(problem);
    for (let round = 0; round < 3; round++) {
      const limits = round === 0 ? undefined : pointNear(reference, random);
      const within = limits ? referenceAnswer(limited(problem, limits)) : reference;
      const order = [...signs.keys()].map((k) => (k + round) % signs.length);
      const names = order.map((k) => problem.objectives[k].name);
      const [aim, weights] = [pointNear(reference, random), signs.map(() => 1 + 3 * random())];
      const answers = await Promise.all([
        scalarizer.lexicographic(names, { ...ALL, limits }),
        scalarizer.referencePoint(aim, { ...ALL, limits, weights }),
        scalarizer.withinLimits(names[0], limits ?? {}, ALL),
      ]);
      const status = within.status === 'infeasible' ? 'infeasible' : 'optimal';
      statuses.add(status);
      expect(
        answers.map((answer) => answer.status),
        `problem ${i}`,
      ).toEqual([status, status, status]);
      if (status !== 'optimal') continue;

      const difference = (a, b) => order.map((k) => signs[k] * (a[k] - b[k])).find((gap) => Math.abs(gap) > 1e-9) ?? 0;
      const [first] = within.vertices.toSorted(difference);
      // The point aim + t · step lies in the image from the largest t on at which it meets a facet.
      const step = signs.map((sign, k) => sign / weights[k]);
      const leastMiss = Math.max(
        ...within.facets.map(({ normal, offset }) => (offset - dot(normal, aim)) / dot(normal, step)),
      );
      const miss = Math.max(...answers[1].y.map((value, k) => (value - aim[k]) / step[k]));
      expect([answers[0].y, miss, answers[2].y[order[0]]], `problem ${i}`).toEqual([
        first.map(near),
        near(leastMiss),
        near(first[order[0]]),
      ]);
      expect(
        answers.flatMap((answer) => faultsOf(problem, reference, answer)),
        `problem ${i}`,
      ).toEqual([]);
    }
  }
  expect(statuses.size).toBe(2);
});

it('lets later objectives use up the tolerance of an earlier one', async () => {
  const scalarizer = new Scalarizer(
    fromMatrices({
      sense: 'max',
      C: [
        [1, 0],
        [0, 1],
      ],
      A: [[1, 2]],
      b: 10,
    }),
  );
  const y = async (question) => (await scalarizer.lexicographic(['y1'], question)).y;
  expect(await y({})).toEqual([10, 0]);
  expect(await y({ absoluteTolerances: { y1: 2 } })).toEqual([8, 1].map(near));
  expect(await y({ absoluteTolerances: { y1: 2 }, relativeTolerances: [0.4, 0] })).toEqual([6, 2].map(near));
});
