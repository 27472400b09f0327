// The lower envelope of some slices: for each value of the first objective, the least that they reach in the second.
import type { Outcome } from '@molp/core-model';
import type { Slice } from './slice.js';

/** An edge of a slice, or the level line that runs on from its last vertex, which has `from === to`. */
export interface Edge {
  readonly from: Outcome;
  readonly to: Outcome;
  /** The first objective at its ends, moved by up to a tolerance to agree with the ends of other edges. */
  readonly left: number;
  readonly right: number;
}

/** Where one edge is the lowest, from `left` up to but not including `right`. There is no edge left of all slices. */
export interface Piece {
  readonly edge?: Edge;
  readonly left: number;
  readonly right: number;
}

/** Pieces that cover all values of the first objective, from left to right. */
export type Envelope = readonly Piece[];

export const EMPTY: Envelope = [{ left: -Infinity, right: Infinity }];

export function isSloped(edge: Edge | undefined): boolean {
  return edge !== undefined && edge.from !== edge.to;
}

/** How far along an edge the first objective has the value `at`, from 0 to 1. */
export function shareAt(edge: Edge, at: number): number {
  return edge.from === edge.to ? 0 : (at - edge.left) / (edge.right - edge.left);
}

export function heightAt(edge: Edge | undefined, at: number): number {
  if (!edge) return Infinity;
  const share = shareAt(edge, at);
  return (1 - share) * edge.from.y[1] + share * edge.to.y[1];
}

/** The envelope with one more slice. The old pieces win ties, and those that are not cut stay the same objects. */
export function merged(envelope: Envelope, slice: Slice, tolerance: Float64Array): Envelope {
  if (slice.length === 0) return envelope;
  const edges = edgesOf(slice, envelope, tolerance);
  const pieces: Piece[] = [];
  const append = (edge: Edge | undefined, left: number, right: number, old: Piece): void => {
    if (!(left < right)) return;
    if (pieces.length > 0 && pieces[pieces.length - 1].edge === edge) left = pieces.pop()?.left ?? left;
    pieces.push(edge === old.edge && left === old.left && right === old.right ? old : { edge, left, right });
  };
  let e = 0;
  for (const old of envelope) {
    append(old.edge, old.left, Math.min(old.right, edges[0].left), old);
    for (let left = Math.max(old.left, edges[0].left); left < old.right;) {
      while (edges[e].right <= left) e++;
      const edge = edges[e];
      const right = Math.min(old.right, edge.right);
      const [first, last] = [left, right].map((at) => heightAt(old.edge, at) - heightAt(edge, at));
      if (Math.max(first, last) <= tieUnder(old.edge, tolerance)) append(old.edge, left, right, old);
      else if (Math.min(first, last) >= -tolerance[1]) append(edge, left, right, old);
      else {
        const crossing = Math.min(right, left + ((right - left) * first) / (first - last));
        append(first > 0 ? edge : old.edge, left, crossing, old);
        append(first > 0 ? old.edge : edge, crossing, right, old);
      }
      left = right;
    }
  }
  return pieces;
}

/** Whether the envelope falls straight down from one piece to the next. */
export function jumps({ edge, right }: Piece, next: Piece, tolerance: Float64Array): boolean {
  const tie = right === edge?.right ? tolerance[1] : tieUnder(edge, tolerance);
  return heightAt(edge, right) - heightAt(next.edge, right) > tie;
}

/** How far below an edge a point can be that is within the tolerances of it. */
function tieUnder(edge: Edge | undefined, tolerance: Float64Array): number {
  const slope = edge ? (edge.from.y[1] - edge.to.y[1]) / (edge.right - edge.left) : 0;
  return tolerance[1] + slope * tolerance[0];
}

/** A slice's edges, without those that are upright or level within the tolerances. */
function edgesOf(slice: Slice, envelope: Envelope, tolerance: Float64Array): Edge[] {
  const aligned = ({ y }: Outcome): number =>
    envelope.find(({ left }) => Math.abs(left - y[0]) <= tolerance[0])?.left ?? y[0];
  const lowest = slice[slice.length - 1].y[1];
  const edges: Edge[] = [];
  let [from, left] = [slice[0], aligned(slice[0])];
  for (const to of slice.slice(1)) {
    if (from.y[1] - lowest <= tolerance[1]) break;
    const right = aligned(to);
    if (right - left > tolerance[0]) {
      edges.push({ from, to, left, right });
      left = right;
    }
    from = to;
  }
  return [...edges, { from, to: from, left, right: Infinity }];
}
