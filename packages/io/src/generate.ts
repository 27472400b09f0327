// Families of test problems of any size. The same options always give the same problem.
import { fromMatrices, InputError, type Problem } from '@molp/core-model';
import { integerStream } from './generate/random.js';
import { checkEntries, readSettings } from './generate/settings.js';

export interface ZonotopeOptions {
  /** The thesis's q. Default: 2. */
  readonly objectives?: number;
  /** The thesis's m: each objective's coefficients take q + 2m values. Default: 2. */
  readonly size?: number;
}

export interface AssignmentOptions {
  /** Default: 3. */
  readonly objectives?: number;
  /** How many workers, and how many jobs. Default: 10. */
  readonly size?: number;
  /** A whole number below 2^32. Default: 1. */
  readonly seed?: number;
}

export interface RandomProblemOptions {
  /** Default: 3. */
  readonly objectives?: number;
  /** Default: 10. */
  readonly constraints?: number;
  /** Default: 20. */
  readonly variables?: number;
  /** A whole number below 2^32. Default: 1. */
  readonly seed?: number;
}

const RANDOM_DEFAULTS = { objectives: 3, constraints: 10, variables: 20, seed: 1 };

/**
 * The unit cube of dimension (q + 2m)^q, projected by all the points of a centred grid: Appendix F of Nyiam's thesis,
 * after Bensolve's example 10. As there, `x <= 1` is a block of rows.
 */
export function generateZonotope(options: ZonotopeOptions = {}): Problem {
  const { objectives: q, size } = readSettings(options, { objectives: 2, size: 2 }, ['size']);
  const base = q + 2 * size;
  const n = base ** q;
  checkEntries(n * (q + 1), { objectives: q, size });
  const digit = (j: number, k: number): number => Math.floor(j / base ** (q - 1 - k)) % base;
  return fromMatrices({
    name: `zonotope-${q}-${size}`,
    C: matrix(q, n, (k, j) => digit(j, k) - (base - 1) / 2),
    A: incidence(n, n, 1, (j) => j),
    b: 1,
  });
}

/** Gives each worker one job, and each job one worker, at costs from 1 to 20. Variable `i * size + j` pairs i with j. */
export function generateAssignment(options: AssignmentOptions = {}): Problem {
  const { objectives, size, seed } = readSettings(options, { objectives: 3, size: 10, seed: 1 });
  checkEntries(size ** 2 * (objectives + 2), { objectives, size });
  const between = integerStream(seed);
  return fromMatrices({
    name: `assignment-${objectives}-${size}-seed-${seed}`,
    C: matrix(objectives, size ** 2, () => between(1, 20)),
    A: incidence(2 * size, size ** 2, 2, (j, entry) => (entry === 0 ? Math.floor(j / size) : size + (j % size))),
    a: 1,
    b: 1,
  });
}

/** Products that compete for resources, with data of four decimals: feasible, bounded, and hardly ever degenerate. */
export function generateDense(options: RandomProblemOptions = {}): Problem {
  const { objectives, constraints, variables, seed } = randomSettings(options);
  const between = integerStream(seed);
  const decimal = (least: number, most: number): number => between(1e4 * least, 1e4 * most) / 1e4;
  return fromMatrices({
    name: `dense-${objectives}-${constraints}-${variables}-seed-${seed}`,
    sense: 'max',
    C: matrix(objectives, variables, () => decimal(-2, 10)),
    A: matrix(constraints, variables, () => decimal(1, 10)),
    b: Array.from({ length: constraints }, () => decimal(90, 110)),
  });
}

/**
 * Small whole numbers around a planted vertex that lies on every row and has fewer positive variables than there are
 * rows, so it is degenerate. It maximises the sum of the objectives, so it is efficient too, and no solver avoids it.
 */
export function generateDegenerate(options: RandomProblemOptions = {}): Problem {
  const { objectives, constraints, variables, seed } = randomSettings(options);
  if (constraints < 2) throw new InputError('options.constraints', 'a degenerate problem needs at least 2');
  const between = integerStream(seed);
  const support = Math.ceil(Math.min(constraints, variables) / 2);
  const vertex = Array.from({ length: variables }, (_, j) => (j < support ? between(1, 3) : 0));
  // The first rows are triangular on the support, which makes the point a vertex. Row 0 is positive and bounds the set.
  const A = matrix(constraints, variables, (i, j) => {
    if (i < support && j < i) return 0;
    return i === 0 || i === j ? between(1, 3) : between(0, 3);
  });
  const C = matrix(objectives, variables, () => between(-2, 5));
  // The objectives add up to the sum of the first rows, less a little off the support: those are the optimal duals.
  for (let j = 0; j < variables; j++) {
    const sum = (rows: readonly Float64Array[]): number => rows.reduce((total, row) => total + row[j], 0);
    const wanted = sum(A.slice(0, support)) - (j < support ? 0 : between(0, 2));
    const missing = wanted - sum(C);
    const each = Math.trunc(missing / objectives);
    for (const row of C) row[j] += each;
    C[j % objectives][j] += missing - each * objectives;
  }
  return fromMatrices({
    name: `degenerate-${objectives}-${constraints}-${variables}-seed-${seed}`,
    sense: 'max',
    C,
    A,
    b: A.map((row) => row.reduce((total, entry, j) => total + entry * vertex[j], 0)),
  });
}

function randomSettings(options: RandomProblemOptions): Required<RandomProblemOptions> {
  const settings = readSettings(options, RANDOM_DEFAULTS);
  const { objectives, constraints, variables } = settings;
  checkEntries((objectives + constraints) * variables, { objectives, constraints, variables });
  return settings;
}

function matrix(rows: number, columns: number, entry: (i: number, j: number) => number): Float64Array[] {
  return Array.from({ length: rows }, (_, i) => new Float64Array(columns).map((__, j) => entry(i, j)));
}

/** A sparse matrix with `perColumn` ones in each column, in ascending rows. */
function incidence(
  rows: number,
  columns: number,
  perColumn: number,
  rowOf: (j: number, entry: number) => number,
): Problem['A'] {
  const start = new Int32Array(columns + 1).map((_, j) => j * perColumn);
  const index = new Int32Array(columns * perColumn).map((_, p) => rowOf(Math.floor(p / perColumn), p % perColumn));
  return { rows, columns, start, index, value: new Float64Array(index.length).fill(1) };
}
