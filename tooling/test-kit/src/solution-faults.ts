// Checks that need no solver: is a point feasible, does it have the values that it claims, are two sets the same?
import type { Point, Problem } from '@molp/core-model';

/** Sums may be off by this share of their terms' magnitudes. */
const ROUNDING = 1e-8;

export function toDense({ rows, columns, start, index, value }: Problem['A']): number[][] {
  const dense = Array.from({ length: rows }, () => new Array<number>(columns).fill(0));
  for (let j = 0; j < columns; j++) for (let p = start[j]; p < start[j + 1]; p++) dense[index[p]][j] = value[p];
  return dense;
}

export const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, entry, i) => sum + entry * b[i], 0);
export const absolute = (vector: readonly number[]): number[] => vector.map(Math.abs);

/** What is wrong with a solution, or with a `direction` of the feasible set: broken bounds and wrong objective values. */
export function solutionFaults(problem: Problem, { x, y }: Point, kind: 'point' | 'direction' = 'point'): string[] {
  if (!x) return [`(${y.join(', ')}) has no x`];
  const { variables, constraints, objectives } = problem;
  const faults = Object.entries(x)
    .filter(([name, value]) => value === 0 || !variables.some((variable) => variable.name === name))
    .map(([name]) => `x should not list ${name}`);
  const values = variables.map(({ name }) => (Object.hasOwn(x, name) ? x[name] : 0));
  const rows = toDense(problem.A);
  // A value that should be 0 carries the rounding of the rows that determine it.
  const sizes = values.map((value, j) =>
    Math.max(
      Math.abs(value),
      ...rows.map((row) => (row[j] === 0 ? 0 : (1e-3 * dot(absolute(row), absolute(values))) / Math.abs(row[j]))),
    ),
  );
  const level = (bound: number): number => (kind === 'direction' && Number.isFinite(bound) ? 0 : bound);
  const check = (name: string, value: number, size: number, lower: number, upper: number): void => {
    if (value >= lower - ROUNDING * size && value <= upper + ROUNDING * size) return;
    faults.push(`${name} is ${value} at (${y.join(', ')}), outside [${lower}, ${upper}]`);
  };
  variables.forEach(({ name, lower, upper }, j) => check(name, values[j], sizes[j], level(lower), level(upper)));
  constraints.forEach(({ name, lower, upper }, i) => {
    check(name, dot(rows[i], values), dot(absolute(rows[i]), sizes), level(lower), level(upper));
  });
  toDense(problem.C).forEach((row, k) => {
    const constant = level(objectives[k].constant);
    check(
      objectives[k].name,
      dot(row, values) + constant,
      dot(absolute(row), sizes) + 1e-6 * Math.abs(constant),
      y[k],
      y[k],
    );
  });
  return faults;
}

type Vectors = readonly (readonly number[])[];

/** For each coordinate, a ten-millionth of the vectors' range, plus rounding at their magnitude. */
export function tolerancesOf(vectors: Vectors): number[] {
  return (vectors[0] ?? []).map((_, k) => {
    const column = vectors.map((vector) => vector[k]);
    return 1e-7 * (Math.max(...column) - Math.min(...column)) + 1e-11 * Math.max(...absolute(column)) || 1e-9;
  });
}

export function indexNear(vectors: Vectors, wanted: readonly number[], tolerances: readonly number[]): number {
  const distances = vectors.map((vector) =>
    Math.max(...vector.map((entry, k) => Math.abs(entry - wanted[k]) / tolerances[k])),
  );
  const least = Math.min(...distances);
  return least <= 1 ? distances.indexOf(least) : -1;
}

/** How `found` differs from `wanted` as a set: missing, foreign and repeated vectors. */
export function setFaults(what: string, found: Vectors, wanted: Vectors, tolerances = tolerancesOf(wanted)): string[] {
  const twins = found.map((vector) => indexNear(wanted, vector, tolerances));
  return [
    ...found.flatMap((vector, i) => (twins[i] < 0 ? `false ${what} (${vector.join(', ')})` : [])),
    ...found.flatMap((vector, i) =>
      twins[i] >= 0 && twins.indexOf(twins[i]) < i ? `repeated ${what} (${vector.join(', ')})` : [],
    ),
    ...wanted.flatMap((vector, i) => (twins.includes(i) ? [] : `missing ${what} (${vector.join(', ')})`)),
  ];
}
