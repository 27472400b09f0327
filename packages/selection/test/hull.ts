// The oracle of these tests: HiGHS, on the hull of the vertices and directions that exact arithmetic gives.
import type { Point, Problem } from '@molp/core-model';
import { referenceAnswer, sampleProblems, solutionFaults, type Reference } from '@molp/test-kit';
import loadHighs from 'highs';

const highs = await loadHighs();

export const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, entry, k) => sum + entry * b[k], 0);
const term = (coefficient: number, name: string): string =>
  `${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} ${name}`;
export const sum = (weights: readonly number[], name = 'y'): string =>
  weights.map((weight, k) => term(weight, `${name}${k}`)).join(' ');

/** A problem's image with every objective minimised. In an LP's text the objectives are `y0`, `y1`, … */
export class Hull {
  readonly problem: Problem;
  readonly status: Reference['status'];
  readonly signs: number[];
  readonly vertices: number[][];
  readonly directions: number[][];
  /** `-Infinity` for an objective that improves without end. */
  readonly best: number[];

  constructor(problem: Problem) {
    const { status, vertices, directions } = referenceAnswer(problem);
    this.problem = problem;
    this.status = status;
    this.signs = problem.objectives.map(({ sense }) => (sense === 'min' ? 1 : -1));
    this.vertices = vertices.map(this.flip);
    this.directions = directions.map(this.flip);
    this.best = this.signs.map((_, k) =>
      this.directions.some((y) => y[k] < 0) ? -Infinity : Math.min(...this.vertices.map((y) => y[k])),
    );
  }

  /** From the problem's senses to minimisation, or back. */
  readonly flip = (y: readonly number[]): number[] => y.map((value, k) => this.signs[k] * value);

  get bounded(): boolean {
    return this.status === 'solved' && this.best.every(Number.isFinite);
  }

  /** `Infinity` if infeasible, `-Infinity` if unbounded. Variables that only the text names are at least 0. */
  minimum(costs: string, rows: readonly string[] = []): number {
    const column = (list: number[][], k: number): number[] => list.map((y) => y[k]);
    const text = [
      `Minimize\n ${costs}\nSubject To`,
      `${sum(
        this.vertices.map(() => 1),
        'v',
      )} = 1`,
      ...this.signs.map(
        (_, k) => `${sum(column(this.vertices, k), 'v')} ${sum(column(this.directions, k), 'd')} - y${k} = 0`,
      ),
      ...rows,
      'Bounds',
      ...this.signs.map((_, k) => `y${k} free`),
      'End',
    ].join('\n');
    const options = { presolve: 'off', primal_feasibility_tolerance: 1e-9, dual_feasibility_tolerance: 1e-9 } as const;
    const { Status, ObjectiveValue } = highs.solve(text, options);
    if (Status === 'Optimal') return ObjectiveValue;
    if (Status === 'Infeasible' || Status === 'Unbounded') return Status === 'Infeasible' ? Infinity : -Infinity;
    throw new Error(`HiGHS ended with ${Status}`);
  }

  /** By how much the objectives together can gain on a point without any losing. */
  room(y: readonly number[]): number {
    const [point, ones] = [this.flip(y), y.map(() => 1)];
    return (
      dot(ones, point) -
      this.minimum(
        sum(ones),
        point.map((value, k) => `y${k} <= ${value + 1e-12 * (10 + Math.abs(value))}`),
      )
    );
  }

  /** What keeps a point from being feasible, efficient, and optimal under its positive weights. */
  faults(point: (Point & { readonly weights?: readonly number[] }) | undefined | null): string[] {
    if (!point?.weights) return ['no point with weights'];
    const { y, weights } = point;
    const level = dot(weights, this.flip(y));
    const checks = {
      'it is beaten': Math.abs(this.room(y)) < 1e-6,
      'a weight is not positive': weights.every((weight) => weight > 0),
      'the weights do not sum to 1':
        Math.abs(
          dot(
            weights,
            y.map(() => 1),
          ) - 1,
        ) < 1e-12,
      'a vertex is better under the weights': this.vertices.every((vertex) => dot(weights, vertex) > level - 1e-8),
      'the weighted sum is unbounded': this.directions.every((direction) => dot(weights, direction) > -1e-9),
    };
    return [
      ...solutionFaults(this.problem, point),
      ...Object.entries(checks).flatMap(([fault, holds]) => (holds ? [] : fault)),
    ];
  }
}

export const samples = sampleProblems(160, 41).map((problem) => new Hull(problem));
export const solvable = samples.filter(({ status }) => status === 'solved');
export const bounded = samples.filter((hull) => hull.bounded);
