import type { Problem } from '@molp/core-model';
import { dot, toDense } from './solution-faults.js';

/** A sum within this share of its terms' magnitudes is zero. */
const ROUNDING = 1e-8;

/**
 * What keeps row duals from proving that no solution has `normal · y` below `least`, and that this bound is tight. Each
 * dual and each reduced cost must press on a finite bound, and those bounds must add up to `least`.
 */
export function dualFaults(
  problem: Problem,
  normal: readonly number[],
  duals: readonly number[],
  least: number,
): string[] {
  const { variables, constraints, objectives } = problem;
  const [A, C] = [toDense(problem.A), toDense(problem.C)];
  const faults: string[] = [];
  const scale = Math.max(...C.flatMap((row, k) => row.map((cost) => Math.abs(cost * normal[k]))));
  const terms = [
    dot(
      normal,
      objectives.map(({ constant }) => constant),
    ),
  ];
  const press = ({ name, lower, upper }: Problem['constraints'][number], price: number, size: number): void => {
    if (price === 0 || Math.abs(price) <= ROUNDING * size) return;
    const bound = price > 0 ? lower : upper;
    if (Number.isFinite(bound)) terms.push(price * bound);
    else faults.push(`${name} has the price ${price} on a side without a bound`);
  };
  if (duals.length !== constraints.length) return [`${duals.length} duals for ${constraints.length} rows`];
  constraints.forEach((row, i) => press(row, duals[i], scale / Math.max(...A[i].map(Math.abs))));
  variables.forEach((variable, j) => {
    const parts = [...C.map((row, k) => normal[k] * row[j]), ...A.map((row, i) => -duals[i] * row[j])];
    press(variable, sum(parts), scale + sum(parts.map(Math.abs)));
  });
  const isTight = Math.abs(sum(terms) - least) <= 10 * ROUNDING * (scale + Math.abs(least) + sum(terms.map(Math.abs)));
  return isTight ? faults : [...faults, `the duals prove ${sum(terms)}, not ${least}`];
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, entry) => total + entry, 0);
}
