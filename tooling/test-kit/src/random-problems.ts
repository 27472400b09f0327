import { fromMatrices, type OrderingCone, type Problem } from '@molp/core-model';
import fc from 'fast-check';
import { dot, toDense } from './solution-faults.js';

export interface ProblemShape {
  /** The most of each; the defaults keep the exact oracle quick. */
  readonly variables?: number;
  readonly rows?: number;
  readonly objectives?: number;
  /** Whether some problems get an ordering cone. Default: false. */
  readonly cones?: boolean;
}

const list = <T>(length: number, item: fc.Arbitrary<T>): fc.Arbitrary<T[]> =>
  fc.array(item, { minLength: length, maxLength: length });
const between = (min: number, max: number): fc.Arbitrary<number> => fc.noBias(fc.integer({ min, max }));
const oneOf = <T>(...values: T[]): fc.Arbitrary<T> => fc.noBias(fc.constantFrom(...values));

/** How far a bound lies below and above the value at a point. A 0 makes the point degenerate, and a -1 infeasible. */
const REACH = {
  column: oneOf(
    [0, Infinity],
    [1, Infinity],
    [0, 2],
    [1, 2],
    [2, 1],
    [3, 3],
    [1, 0],
    [0, 0],
    [Infinity, 2],
    [Infinity, Infinity],
  ),
  row: oneOf(
    [Infinity, 0],
    [0, Infinity],
    [Infinity, 2],
    [3, Infinity],
    [Infinity, 5],
    [0, 0],
    [1, 3],
    [4, 4],
    [-1, Infinity],
  ),
};

/**
 * Small problems in small integers, with every kind of bound, built around one point through which many rows pass.
 * Most are degenerate; some are infeasible, unbounded or without a vertex.
 */
export function smallProblems({
  variables = 6,
  rows = 5,
  objectives = 4,
  cones = false,
}: ProblemShape = {}): fc.Arbitrary<Problem> {
  return fc
    .tuple(between(1, variables), between(0, rows), between(1, objectives), oneOf(1, 2, 5))
    .chain(([n, m, q, size]) =>
      fc
        .record({
          A: list(m, list(n, between(-size, size))),
          C: list(q, list(n, between(-size, size))),
          point: list(n, between(-1, 2)),
          columns: list(n, REACH.column),
          rows: list(m, REACH.row),
          sense: list(q, oneOf('min' as const, 'max' as const)),
          constants: list(q, oneOf(0, 0, 7, -100)),
          cone: cones ? fc.option(pointedCones(q), { nil: undefined, freq: 3 }) : fc.constant(undefined),
        })
        .map(({ point, columns, rows, ...rest }) =>
          fromMatrices({
            ...rest,
            a: rows.map(([below], i) => dot(rest.A[i], point) - below),
            b: rows.map(([, above], i) => dot(rest.A[i], point) + above),
            lower: columns.map(([below], j) => point[j] - below),
            upper: columns.map(([, above], j) => point[j] + above),
          }),
        ),
    );
}

/** Generators with a positive first entry span a pointed cone; it may lack an interior. */
function pointedCones(q: number): fc.Arbitrary<OrderingCone> {
  const generator = fc.tuple(between(1, 3), list(q - 1, between(-2, 2))).map(([first, rest]) => [first, ...rest]);
  return between(Math.max(1, q - 1), q + 2).chain((count) =>
    list(count, generator).map((vectors) => ({ kind: 'generators', vectors })),
  );
}

/** The same problems on every run. */
export function sampleProblems(count: number, seed: number, shape?: ProblemShape): Problem[] {
  return fc.sample(smallProblems(shape), { numRuns: count, seed });
}

/** A number times a power of ten, through the decimal text, so that it is the exact decimal that the oracle takes it for. */
export function shift(value: number, exponent: number): number {
  const [mantissa, own] = value.toExponential().split('e');
  return Number.isFinite(value) ? Number(`${mantissa}e${Number(own) + exponent}`) : value;
}

/** The problem in other units: each row, column and objective is scaled by a power of ten up to `10 ** digits`. */
export function rescaled(problem: Problem, seed: number, digits: number): Problem {
  const { variables, constraints, objectives, cone } = problem;
  const [column, row, objective] = [variables, constraints, objectives].map(
    ({ length }, part) => fc.sample(list(length, between(-digits, digits)), { numRuns: 1, seed: 3 * seed + part })[0],
  );
  const scale = (matrix: Problem['A'], by: number[]): number[][] =>
    toDense(matrix).map((entries, i) => entries.map((entry, j) => shift(entry, by[i] + column[j])));
  return fromMatrices({
    A: scale(problem.A, row),
    C: scale(problem.C, objective),
    a: constraints.map(({ lower }, i) => shift(lower, row[i])),
    b: constraints.map(({ upper }, i) => shift(upper, row[i])),
    lower: variables.map(({ lower }, j) => shift(lower, -column[j])),
    upper: variables.map(({ upper }, j) => shift(upper, -column[j])),
    sense: objectives.map(({ sense }) => sense),
    constants: objectives.map(({ constant }, k) => shift(constant, objective[k])),
    cone: cone && {
      kind: cone.kind,
      vectors: cone.vectors.map((vector) =>
        vector.map((entry, k) => shift(entry, cone.kind === 'dual' ? -objective[k] : objective[k])),
      ),
    },
  });
}
