import type { Problem } from '@molp/core-model';
import { referenceAnswer, solutionFaults } from '@molp/test-kit';
import type { InteriorResult } from '../src/index.js';

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** What the exact oracle finds wrong with a result: its status, its point, the proof of efficiency, and the ideal. */
export function answerFaults(problem: Problem, { status, preferred, ideal, points }: InteriorResult): string[] {
  const { vertices, directions, status: expected } = referenceAnswer(problem);
  if (status !== expected) return [`the status is ${status}, not ${expected}`];
  if (status === 'no-vertex') return points?.length === 1 ? solutionFaults(problem, points[0]) : ['no point'];
  if (status !== 'solved') return preferred ? ['a point without a front'] : [];
  if (!preferred) return ['no preferred point'];

  const faults = solutionFaults(problem, preferred);
  const check = (holds: boolean, fault: string): unknown => holds || faults.push(fault);
  const { y, weights, distance } = preferred;
  const signs = problem.objectives.map(({ sense }) => (sense === 'min' ? 1 : -1));
  const terms = (point: readonly number[]): number[] => point.map((value, k) => signs[k] * weights[k] * value);
  const size = (point: readonly number[]): number => total(terms(point).map(Math.abs));
  check(weights.every((weight) => weight > 0) && Math.abs(total(weights) - 1) < 1e-12, `weights ${weights.join()}`);
  const excess = total(terms(y)) - Math.min(...vertices.map((vertex) => total(terms(vertex))));
  check(Math.abs(excess) <= 1e-9 * Math.max(...[y, ...vertices].map(size)) + 1e-12, `${excess} off the front`);
  check(
    directions.every((ray) => total(terms(ray)) >= -1e-9 * size(ray)),
    'the weighted sum has no minimum',
  );

  const hasIdeal = directions.every((ray) => ray.every((change, k) => signs[k] * change >= 0));
  check(hasIdeal === (ideal !== undefined) && hasIdeal === (distance !== undefined), 'ideal or distance');
  if (!ideal) return faults;
  signs.forEach((sign, k) => {
    const values = vertices.map((vertex) => sign * vertex[k]);
    const tolerance = 1e-9 * Math.max(1, ...values.map(Math.abs));
    check(Math.abs(sign * ideal[k] - Math.min(...values)) <= tolerance, `the ideal is ${ideal.join()}`);
  });
  check(distance === Math.hypot(...y.map((value, k) => value - ideal[k])), `the distance is ${distance}`);
  return faults;
}
