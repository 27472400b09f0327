import type { Frame } from './frame.js';

/** Points are filed by their height along one generic axis, in shelves of this many tolerances. */
const SHELF = 1024;

/** Numbers the points of a front as they come. A point within the tolerance of an earlier one gets that one's number. */
export class PointIndex {
  size = 0;

  private readonly frame: Pick<Frame, 'origin' | 'unit'>;
  private readonly tolerance: number;
  private readonly axis: number[];
  private readonly points: Float64Array[] = [];
  /** By shelf its last point, and by point the one before it on its shelf. */
  private readonly lastOn = new Map<number, number>();
  private readonly before: number[] = [];

  /** The tolerance is in the frame's units. */
  constructor(frame: Pick<Frame, 'origin' | 'unit'>, tolerance: number) {
    this.frame = frame;
    this.tolerance = tolerance;
    this.axis = Array.from(frame.unit, (unit, k) => Math.cos(k + 1) / (unit * frame.unit.length * SHELF * tolerance));
  }

  /** The point's number, which for a new point is the former `size`. It keeps `y`. */
  add(y: Float64Array): number {
    const { origin } = this.frame;
    let height = 0;
    for (let k = 0; k < y.length; k++) height += this.axis[k] * (y[k] - origin[k]);
    for (let shelf = Math.floor(height - 1 / SHELF), last = Math.floor(height + 1 / SHELF); ; shelf = last) {
      for (let i = this.lastOn.get(shelf) ?? -1; i >= 0; i = this.before[i])
        if (this.isNear(y, this.points[i])) return i;
      if (shelf === last) break;
    }
    this.before.push(this.lastOn.get(Math.floor(height)) ?? -1);
    this.lastOn.set(Math.floor(height), this.size);
    this.points.push(y);
    return this.size++;
  }

  private isNear(a: Float64Array, b: Float64Array): boolean {
    return a.every((entry, k) => Math.abs(entry - b[k]) <= this.tolerance * this.frame.unit[k]);
  }
}
