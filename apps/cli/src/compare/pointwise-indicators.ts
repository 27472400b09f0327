// The quality indicators against a front of points and segments, where nothing between two points can be reached.
import type { Point, Result, Segment } from '@molp/core-model';
import { hypervolume, type Indicators, type Quality, type Volume } from '@molp/selection';
import { mean, sum } from 'simple-statistics';
import { along, distanceToDominated, epsilon, excess, UnitScale, type Piece, type Vector } from './pieces.js';

/** Where hypervolumes end, as for `indicators`. */
const REFERENCE = 1.1;
/** How many targets of IGD+ are spread over the segments. */
const TARGETS = 1000;

/** An exact front of either kind, prepared for measuring. */
export interface Yardstick extends Pick<Indicators, 'hypervolume' | 'referencePoint' | 'bounded'> {
  /** `sample` holds the closed ends of the `segments` too. */
  measure(sample: readonly Point[], segments?: readonly Segment[]): Quality;
}

/** `result` lists the whole front. */
export function pointwiseIndicators(result: Result): Yardstick {
  const scale = new UnitScale(result);
  const front = scale.pieces(result);
  const listed = new Set(front.flat().map(String));
  const whole = volumeOf(front);
  const targets = targetsOf(front);
  return {
    hypervolume: whole,
    referencePoint: scale.origin.map((value, k) => value + REFERENCE * scale.unit[k]),
    bounded: true,
    measure(sample, segments = []) {
      const pieces = scale.pieces({ points: sample, segments });
      const points = sample.map((point) => scale.of(point));
      const own = new Set(points.map(String));
      const volume = volumeOf(pieces);
      return {
        hypervolume: volume,
        hypervolumeRatio: volume.value / whole.value,
        igdPlus: mean(targets.map((z) => (own.has(String(z)) ? 0 : distanceToDominated(pieces, z)))),
        epsilon: { value: epsilon(pieces, front), exact: true },
        ...(segments.length === 0 && points.length > 1 && { spread: spread(points, front.flat()) }),
        shortfalls: points.map((z) => (listed.has(String(z)) ? 0 : -excess(front, z))),
      };
    },
  };
}

/** The volume of the ends, and the triangle that each segment adds to their staircase. */
function volumeOf(pieces: readonly Piece[]): Volume {
  const ofEnds = hypervolume(
    [...new Set(pieces.flat())],
    pieces[0][0].map(() => REFERENCE),
  );
  const triangles = pieces.map(([from, to]) => (from === to ? 0 : ((to[0] - from[0]) * (from[1] - to[1])) / 2));
  return { ...ofEnds, value: ofEnds.value + sum(triangles) };
}

/** Every point, and the middles of parts of the segments that are about equally long. */
function targetsOf(front: readonly Piece[]): Vector[] {
  const lengths = front.map(([from, to]) => distance(from, to));
  const total = sum(lengths);
  return front.flatMap((piece, i) => {
    const count = lengths[i] > 0 ? Math.ceil((TARGETS * lengths[i]) / total) : 1;
    return Array.from({ length: count }, (_, part) => along(piece, (part + 0.5) / count));
  });
}

/** Deb's spread, as `indicators` defines it. Its ends are the points of the front that are worst in each objective. */
function spread(points: readonly Vector[], front: readonly Vector[]): number {
  const reach = (from: Vector): number =>
    points.reduce((least, to) => (to === from ? least : Math.min(least, distance(from, to))), Infinity);
  const worstIn = (k: number): Vector =>
    front.reduce((end, z) => ((z[k] - end[k] || sum([...end]) - sum([...z])) > 0 ? z : end));
  const sorted = points.toSorted((a, b) => a[0] - b[0]);
  const gaps = front[0].length === 2 ? sorted.slice(1).map((z, i) => distance(z, sorted[i])) : points.map(reach);
  const ends = sum(front[0].map((_, k) => reach(worstIn(k))));
  const usual = mean(gaps);
  return (ends + sum(gaps.map((gap) => Math.abs(gap - usual)))) / (ends + sum(gaps));
}

function distance(a: Vector, b: Vector): number {
  let squared = 0;
  for (let k = 0; k < a.length; k++) squared += (a[k] - b[k]) ** 2;
  return Math.sqrt(squared);
}
