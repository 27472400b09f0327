// What integer programs have proved of the space below an envelope.
import { heightAt, isSloped, type Piece } from './envelope.js';

/** No solution that is below `caps` in both objectives has `weights · y < least`. A cap may be infinite. */
export interface Floor {
  readonly caps: Float64Array;
  readonly weights: Float64Array;
  readonly least: number;
}

/** The least point that is above all of a piece. */
export function capsOf({ edge, left, right }: Piece): Float64Array {
  return Float64Array.of(right, heightAt(edge, left));
}

/** The most that some weights give on a piece: at an end of a segment, or in the corner where a level line ends. */
export function highestSum(piece: Piece, weights: Float64Array): number {
  const { edge, left, right } = piece;
  const sumAt = (at: number): number =>
    (weights[0] && weights[0] * at) + (weights[1] && weights[1] * heightAt(edge, at));
  return isSloped(edge) ? Math.max(sumAt(left), sumAt(right)) : sumAt(right);
}

/** How many times `direction` a solution can be below a piece, by one floor. */
export function depthOver(floor: Floor, piece: Piece, direction: Float64Array, tolerance: Float64Array): number {
  const { caps, weights, least } = floor;
  if (piece.right > caps[0] + tolerance[0] || heightAt(piece.edge, piece.left) > caps[1] + tolerance[1])
    return Infinity;
  return (highestSum(piece, weights) - least) / (weights[0] * direction[0] + weights[1] * direction[1]);
}

/** The floors so far, and how deep they leave the space below each piece. */
export class Floors {
  readonly all: Floor[];

  private readonly tolerance: Float64Array;
  private readonly margin: Float64Array;
  private readonly known = new WeakMap<Piece, { floors: number; depth: number }>();

  constructor(floors: readonly Floor[], tolerance: Float64Array, margin: Float64Array) {
    this.all = [...floors];
    this.tolerance = tolerance;
    this.margin = margin;
  }

  /** In margins. It looks at each floor only once for a piece. */
  depth(piece: Piece): number {
    const known = this.known.get(piece) ?? { floors: 0, depth: Infinity };
    for (; known.floors < this.all.length; known.floors++)
      known.depth = Math.min(known.depth, depthOver(this.all[known.floors], piece, this.margin, this.tolerance));
    this.known.set(piece, known);
    return known.depth;
  }

  /** Whether nothing lies below a piece by more than the margin. */
  verify(piece: Piece): boolean {
    return this.depth(piece) <= 1;
  }

  /** How many times `direction` a solution can be below some pieces. */
  gap(pieces: readonly Piece[], direction: Float64Array): number {
    const depthOf = (piece: Piece): number =>
      this.all.reduce((least, floor) => Math.min(least, depthOver(floor, piece, direction, this.tolerance)), Infinity);
    return pieces.reduce((most, piece) => (this.verify(piece) ? most : Math.max(most, depthOf(piece))), 0);
  }
}
