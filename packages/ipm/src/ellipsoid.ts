// What affine scaling measures at an interior point of a polyhedron.
import { multiply } from '@molp/core-linalg';
import type { Polyhedron } from './standard-form.js';

/** A free coordinate has no bound to be scaled by. It is treated as if one lay this many times its size away. */
const FREE_ROOM = 100;
/** Rounding may break an equation by this share of the magnitudes in it. */
const DRIFT = 1e-8;

/** The square of the room that a free coordinate is given. */
export function freeSquare(value: number, freeRoom = FREE_ROOM): number {
  return (freeRoom * (1 + Math.abs(value))) ** 2;
}

/** The diagonal of `D²` for Dikin's ellipsoid, which fits between the bounds around `z`. */
export function dikinSquares({ lower, upper }: Polyhedron, z: Float64Array, freeRoom = FREE_ROOM): Float64Array {
  return z.map((value, j) =>
    lower[j] === -Infinity
      ? freeSquare(value, freeRoom)
      : 1 / (1 / (value - lower[j]) ** 2 + 1 / (upper[j] - value) ** 2),
  );
}

/** The ratio test: how far `z` can go along a direction before it meets a bound. */
export function stepToBoundary({ lower, upper }: Polyhedron, z: Float64Array, direction: Float64Array): number {
  let step = Infinity;
  for (let j = 0; j < z.length; j++) {
    if (direction[j] !== 0) step = Math.min(step, ((direction[j] < 0 ? lower[j] : upper[j]) - z[j]) / direction[j]);
  }
  return step;
}

/**
 * How much the costs could still fall, by their reduced costs at `z`. It is the duality gap where those have the right
 * signs; a coordinate that would gain by moving where there is no bound counts with its own size.
 */
export function remainingGain({ lower, upper }: Polyhedron, z: Float64Array, reduced: Float64Array): number {
  let gain = 0;
  for (let j = 0; j < z.length; j++) {
    const room = reduced[j] > 0 ? z[j] - lower[j] : upper[j] - z[j];
    gain += Math.abs(reduced[j]) * (room < Infinity ? room : 1 + Math.abs(z[j]));
  }
  return gain;
}

/** `b - A z`. */
export function shortfall({ A, b }: Polyhedron, z: Float64Array): Float64Array {
  return multiply(A, z, new Float64Array(A.rows)).map((value, i) => b[i] - value);
}

function meetsEquations(set: Polyhedron, z: Float64Array): boolean {
  const { columns, start, index, value } = set.A;
  const magnitude = set.b.map(Math.abs);
  for (let j = 0; j < columns; j++) {
    for (let p = start[j]; p < start[j + 1]; p++) magnitude[index[p]] += Math.abs(value[p]) * (1 + Math.abs(z[j]));
  }
  return shortfall(set, z).every((missing, i) => Math.abs(missing) <= DRIFT * magnitude[i]);
}

/** Whether `z` meets the equations and lies strictly between the bounds. */
export function isInterior(set: Polyhedron, z: Float64Array): boolean {
  return z.every((entry, j) => entry > set.lower[j] && entry < set.upper[j]) && meetsEquations(set, z);
}
