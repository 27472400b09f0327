// The hypervolume of a finite set of points. Each point spans a box with the reference point, and is given here as the
// lengths of that box's sides.
import { seededRandom } from '@molp/core-linalg';
import type { Vector } from './front.js';

/** A volume, exact or estimated. */
export interface Volume {
  readonly value: number;
  /** False if it is a seeded estimate, because the exact value would take too long. */
  readonly exact: boolean;
  /** The standard error of an estimate; 0 if the value is exact. */
  readonly standardError: number;
}

/** A number of elementary steps. Counting them instead of seconds gives the same answer on every machine. */
export class Budget {
  private left: number;

  constructor(steps: number) {
    this.left = steps;
  }

  /** False once the budget is used up. */
  spend(steps: number): boolean {
    return (this.left -= steps) >= 0;
  }
}

export const DRAWS = 20_000;

export function estimateFrom(draws: readonly number[]): Volume {
  const value = draws.reduce((sum, draw) => sum + draw, 0) / draws.length;
  const squares = draws.reduce((sum, draw) => sum + (draw - value) ** 2, 0);
  return { value, exact: false, standardError: Math.sqrt(squares / (draws.length - 1) / draws.length) };
}

export function unionVolume(sides: readonly Vector[], budget: Budget, seed: number): Volume {
  const boxes = sides.filter((box) => box.every((side) => side > 0));
  const value = boxes.length === 0 ? 0 : slicedVolume(boxes, boxes[0].length, budget);
  return Number.isNaN(value) ? estimatedVolume(boxes, seed) : { value, exact: true, standardError: 0 };
}

/**
 * The WFG recursion over the first `dimension` sides: by falling height, each box adds its height times the part of its
 * base that the taller ones leave free. NaN if the budget runs out.
 */
function slicedVolume(boxes: readonly Vector[], dimension: number, budget: Budget): number {
  if (dimension === 1) return boxes.reduce((longest, [side]) => Math.max(longest, side), 0);
  const last = dimension - 1;
  const sorted = boxes.toSorted((a, b) => b[last] - a[last]);
  if (dimension === 2) return staircaseArea(sorted);
  let volume = 0;
  let taller: Vector[] = [];
  for (const box of sorted) {
    // Making a box costs about as much as twenty comparisons.
    if (!budget.spend(20 * (taller.length + 1) * dimension)) return NaN;
    const base = box.slice(0, last);
    if (taller.some((other) => covers(other, base))) continue;
    const overlaps = taller.map((other) => base.map((side, k) => Math.min(side, other[k])));
    volume += box[last] * (product(base) - slicedVolume(overlaps, last, budget));
    taller = [...taller.filter((other) => !covers(base, other)), base];
  }
  return volume;
}

function staircaseArea(byFallingHeight: readonly Vector[]): number {
  let area = 0;
  let reached = 0;
  for (const [width, height] of byFallingHeight) {
    if (width <= reached) continue;
    area += (width - reached) * height;
    reached = width;
  }
  return area;
}

/**
 * Karp and Luby's estimate: draw a box by its volume and a point in it, and share the point among the boxes that hold
 * it. Its relative error does not grow with the dimension.
 */
function estimatedVolume(boxes: readonly Vector[], seed: number): Volume {
  const random = seededRandom(seed);
  let total = 0;
  const ends = boxes.map((box) => (total += product(box)));
  return estimateFrom(
    Array.from({ length: DRAWS }, () => {
      const mark = random() * total;
      const point = boxes[ends.findIndex((end) => end >= mark)].map((side) => side * random());
      return total / boxes.reduce((holders, box) => holders + Number(covers(box, point)), 0);
    }),
  );
}

/** Whether no entry of `a` is below that of `b`. */
function covers(a: Vector, b: Vector): boolean {
  for (let k = 0; k < b.length; k++) if (a[k] < b[k]) return false;
  return true;
}

function product(sides: Vector): number {
  return sides.reduce((volume, side) => volume * side, 1);
}
