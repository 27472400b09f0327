// Whether a solution of an integer or mixed model is one. Nothing is forgiven for standing beside a large whole term.
import type { Point, Problem, Result } from '@molp/core-model';
import { integers, product } from '../exact-cone.js';
import { absolute, dot, toDense } from '../solution-faults.js';

/** A row may be missed by this share of its continuous terms and of what its integer terms leave of its bound. */
const OF_CONTINUOUS = 1e-7;
/** An objective's value may also be off by this share of all its terms, but by no more than a quarter. */
const OF_TERMS = 1e-14;

/** What is wrong with a solution. A row of integer variables alone must hold exactly, in decimal arithmetic. */
export function wholeSolutionFaults(problem: Problem, { x, y }: Point): string[] {
  const at = `at (${y.join(', ')})`;
  if (!x) return [`there is no x ${at}`];
  const { variables, constraints, objectives } = problem;
  const values = variables.map(({ name }) => (Object.hasOwn(x, name) ? x[name] : 0));
  const malformed = [
    ...Object.keys(x)
      .filter((name) => x[name] === 0 || !variables.some((variable) => variable.name === name))
      .map((name) => `x should not list ${name}`),
    ...variables.flatMap(({ name, integer }, j) =>
      (integer ? Number.isInteger : Number.isFinite)(values[j])
        ? []
        : `${name} is ${values[j]} ${at}, which is not whole`,
    ),
    ...(y.length === objectives.length && y.every(Number.isFinite) ? [] : [`the values are malformed ${at}`]),
  ];
  if (malformed.length > 0) return malformed;

  const whole = values.map((value, j) => (variables[j].integer ? BigInt(value) : 0n));
  const continuous = values.map((value, j) => (variables[j].integer ? 0 : value));
  /** By how much a row is above a bound, and by how much it may be. The integer terms are summed exactly. */
  const excess = (row: readonly number[], bound: number, constant = 0): { by: number; left: number; terms: number } => {
    const scaled = integers([...row, bound, constant, 1]);
    const [limit, added, one] = scaled.slice(row.length);
    const left = Number(limit - added - product(whole, scaled)) / Number(one);
    return { by: dot(row, continuous) - left, left, terms: dot(absolute(row), absolute(continuous)) };
  };
  const rows = [
    ...variables.map((bounds, j) => ({ row: variables.map((_, i) => Number(i === j)), ...bounds })),
    ...toDense(problem.A).map((row, i) => ({ row, ...constraints[i] })),
  ];
  const missed = rows.flatMap(({ row, name, lower, upper }) =>
    [lower, upper].flatMap((bound, side) => {
      if (!Number.isFinite(bound)) return [];
      const { by, left, terms } = excess(row, bound);
      const miss = side === 0 ? -by : by;
      return miss <= OF_CONTINUOUS * (terms + Math.abs(left)) ? [] : `${name} misses ${bound} by ${miss} ${at}`;
    }),
  );
  const misstated = toDense(problem.C).flatMap((row, k) => {
    const { name, constant } = objectives[k];
    const { by, terms } = excess(row, y[k], constant);
    const rounding = Math.min(1 / 4, OF_TERMS * (dot(absolute(row), absolute(values)) + Math.abs(constant)));
    return Math.abs(by) <= OF_CONTINUOUS * terms + rounding ? [] : `${name} is off by ${by} ${at}`;
  });
  return [...missed, ...misstated];
}

/** The same for every solution in a result, whatever its status. */
export function listedSolutionFaults(problem: Problem, result: Result): string[] {
  const { vertices, points = [], segments = [], preferred } = result;
  const listed = [
    ...vertices,
    ...points,
    ...segments.flatMap(({ from, to }) => [from, to]),
    ...(preferred ? [preferred] : []),
  ];
  return listed.flatMap((point) => wholeSolutionFaults(problem, point));
}
