// Dense integer programs for tests, with their optima by enumeration or by dynamic programming.
import { seededRandom, SparseBuilder, type SparseMatrix } from '@molp/core-linalg';
import type { LinearProgram, LpModel } from '@molp/core-model';
import { branchAndBound } from '../src/index.js';

export type Range = [lower: number, upper: number];

export interface Program {
  readonly A: number[][];
  readonly C: number[][];
  readonly rows: Range[];
  readonly columns: Range[];
  /** Whether the last column is continuous. All others are integer. */
  readonly mixed?: boolean;
}

export type Draw = (least: number, most: number) => number;

export function drawing(seed: number): Draw {
  const random = seededRandom(seed + 1);
  return (least, most) => least + Math.floor(random() * (most - least + 1));
}

export const list = <T>(length: number, make: (at: number) => T): T[] => Array.from({ length }, (_, at) => make(at));
export const seeds = (count: number): number[] => list(count, (seed) => seed);
export const dot = (a: number[], b: number[]): number => a.reduce((sum, entry, j) => sum + entry * b[j], 0);

export function costsOf({ C }: Program, weights: number[]): number[] {
  return C[0].map((_, j) => C.reduce((sum, row, k) => sum + weights[k] * row[j], 0));
}

export function sparse(rows: number[][]): SparseMatrix {
  const builder = new SparseBuilder();
  rows.forEach((row, i) => row.forEach((value, j) => builder.add(i, j, value)));
  return builder.build(rows.length, rows[0].length);
}

export function arraysOf({ A, rows, columns, mixed }: Program): LinearProgram {
  const side = (ranges: Range[], s: number): Float64Array => Float64Array.from(ranges, (range) => range[s]);
  return {
    A: sparse(A),
    rowLower: side(rows, 0),
    rowUpper: side(rows, 1),
    columnLower: side(columns, 0),
    columnUpper: side(columns, 1),
    integer: Uint8Array.from(columns, (_, j) => Number(!mixed || j < columns.length - 1)),
  };
}

export function load(program: Program, open: (arrays: LinearProgram) => LpModel = branchAndBound.load): LpModel {
  const model = open(arraysOf(program));
  model.setObjectives(sparse(program.C));
  return model;
}

export function solutionOf(model: LpModel, { columns }: Program): number[] {
  const x = new Float64Array(columns.length);
  model.readSolution(x);
  return Array.from(x, (value) => value + 0);
}

export function incumbentOf(model: LpModel, { columns }: Program): number[] | undefined {
  const x = new Float64Array(columns.length);
  return model.readIncumbent?.(x) ? [...x] : undefined;
}

/** Integer columns are exactly whole, and only a continuous column earns the rows a tolerance. */
export function solutionFaults({ A, rows, columns, mixed }: Program, x: number[]): string[] {
  const room = mixed ? 1e-7 : 0;
  const holds = (value: number, [lower, upper]: Range): boolean => value >= lower - room && value <= upper + room;
  return [
    ...(mixed ? x.slice(0, -1) : x).flatMap((value, j) =>
      Number.isInteger(value) ? [] : `column ${j} is ${value}, not whole`,
    ),
    ...columns.flatMap((range, j) => (holds(x[j], range) ? [] : `column ${j} is ${x[j]}, out of bounds`)),
    ...rows.flatMap((range, i) => (holds(dot(A[i], x), range) ? [] : `row ${i} is ${dot(A[i], x)}, out of bounds`)),
  ];
}

/** Every whole solution. A continuous column is given at both ends of the interval that the rows leave it. */
export function enumerate({ A, rows, columns, mixed }: Program): number[][] {
  let points: number[][] = [[]];
  for (const [lower, upper] of mixed ? columns.slice(0, -1) : columns) {
    const values = list(Math.max(0, Math.floor(upper) - Math.ceil(lower) + 1), (step) => Math.ceil(lower) + step);
    points = points.flatMap((x) => values.map((value) => [...x, value]));
  }
  return points.flatMap((x) => {
    let [least, most] = mixed ? columns[x.length] : [0, 0];
    for (const [i, row] of A.entries()) {
      const [sum, entry] = [dot(x, row), row[x.length] ?? 0];
      if (entry === 0 && (sum < rows[i][0] || sum > rows[i][1])) return [];
      if (entry === 0) continue;
      const ends = rows[i].map((side) => (side - sum) / entry);
      [least, most] = [Math.max(least, Math.min(...ends)), Math.min(most, Math.max(...ends))];
    }
    if (least > most) return [];
    return mixed ? [least, most].map((end) => [...x, end]) : [x];
  });
}

export function leastOf(solutions: number[][], costs: number[]): number {
  return solutions.reduce((least, x) => Math.min(least, dot(costs, x)), Infinity);
}

/** Solves, and lists how the status, the solution and the bound differ from what enumeration gives. */
export function optimumFaults(model: LpModel, program: Program, weights: number[], enumerable = program): string[] {
  const costs = costsOf(program, weights);
  const least = leastOf(enumerate(enumerable), costs);
  const status = model.solve();
  if (status !== (least < Infinity ? 'optimal' : 'infeasible')) return [`status ${status}, with the optimum ${least}`];
  if (status === 'infeasible') return [];
  const x = solutionOf(model, program);
  const misses = Object.entries({ value: dot(costs, x), bound: model.readBound() }).flatMap(([name, value]) =>
    Math.abs(value - least) <= 1e-6 ? [] : `the ${name} is ${value}, expected ${least}`,
  );
  return [...solutionFaults(program, x), ...misses];
}

export const KINDS = ['binary', 'general', 'mixed'] as const;

/** A range of any shape that holds the value. */
export function rangeAround(draw: Draw, value: number): Range {
  const shape = draw(0, 9);
  if (shape === 0) return [value, value];
  return [shape < 5 ? -Infinity : value - draw(0, 8), shape > 6 ? Infinity : value + draw(0, 8) + draw(0, 1) / 2];
}

/** A feasible program with three objectives. */
export function randomProgram(draw: Draw, kind: (typeof KINDS)[number], largestCost = 20): Program {
  const n = kind === 'binary' ? 9 : 5;
  const columns = list(n, (): Range => (kind === 'binary' ? [0, 1] : [draw(-2, 0), draw(1, 3)]));
  const point = columns.map((range) => draw(...range));
  const A = list(draw(2, 4), () => list(n, () => (draw(0, 4) ? draw(-5, 9) : 0)));
  const C = list(3, () => list(n, () => draw(-largestCost, largestCost)));
  return { A, C, rows: A.map((row) => rangeAround(draw, dot(row, point))), columns, mixed: kind === 'mixed' };
}

/**
 * Two odd capacities, and first profits that follow the weights, so that a search is long and has many optima. Only the
 * last item has odd weights, and it is worth nothing: the relaxation fills what no good solution can.
 */
export function hardKnapsack(seed: number): Program {
  const draw = drawing(seed);
  const A = list(2, () => [...list(17, () => 2 * draw(4, 16)), 31]);
  const C = [A[0].map((weight, j) => (j < 17 ? -weight - A[1][j] : 0)), list(18, () => draw(-9, 9))];
  return { A, C, rows: A.map((): Range => [-Infinity, 2 * draw(70, 75) + 1]), columns: list(18, (): Range => [0, 1]) };
}

/** The least costs of a binary knapsack with two capacities. */
export function knapsackOptimum({ A, rows }: Program, costs: number[]): number {
  const [height, width] = rows.map(([, capacity]) => capacity + 1);
  const least = new Float64Array(height * width);
  costs.forEach((cost, j) => {
    const shift = A[0][j] * width + A[1][j];
    for (let a = height - 1; a >= A[0][j]; a--)
      for (let at = (a + 1) * width - 1; at >= a * width + A[1][j]; at--)
        least[at] = Math.min(least[at], least[at - shift] + cost);
  });
  return least[least.length - 1];
}
