// A subject made ready for drawing and choosing.
import type { Point } from '@molp/core-model';
import { axesOf, shortfall, type Axis } from './axes.js';
import { axisVector, centreOf, unitVector, type Vector } from './geometry.js';
import type { Direction, Subject } from './subject.js';

export interface Solution extends Point {
  readonly label: string;
  readonly weights?: Vector;
  /** The vertices that it mixes, by index. A vertex is all of itself. */
  readonly parts?: readonly { readonly vertex: number; readonly share: number }[];
}

export interface Ray extends Direction {
  /** The direction in shortfalls, of length 1. */
  readonly scaled: Vector;
}

export interface Model {
  readonly subject: Subject;
  readonly axes: readonly Axis[];
  readonly vertices: readonly Solution[];
  readonly points: readonly Solution[];
  /** The ends of the segments, each once, but for the open ones: those are dominated. */
  readonly ends: readonly Solution[];
  readonly preferred?: Solution;
  /** All of the above, each once. */
  readonly solutions: readonly Solution[];
  /** Each vertex's shortfalls. */
  readonly scaled: readonly Vector[];
  /** The image's directions, in the subject's order. If a stopped run has left them out, the objectives' own follow. */
  readonly rays: readonly Ray[];
  /** A unit vector in the middle of `rays`: the way into the image. */
  readonly inward: Vector;
}

export function modelOf(subject: Subject): Model {
  const axes = axesOf(subject);
  const vertices = subject.vertices.map((point, vertex): Solution => {
    return { ...point, label: labelOf(`${subject.noun} ${vertex + 1}`, point), parts: [{ vertex, share: 1 }] };
  });
  const kind = subject.pointwise ? 'Point' : subject.sampled ? 'Sample point' : 'Efficient point';
  const points = subject.points.map((point, i): Solution => ({ ...point, label: labelOf(`${kind} ${i + 1}`, point) }));
  const ends = closedEnds(subject);
  const listed = [...vertices, ...points, ...ends];
  const twin = listed.find(({ y }) => y.every((value, k) => value === subject.preferred?.y[k]));
  const preferred = subject.preferred && { ...subject.preferred, parts: twin?.parts };

  const own = subject.directions.map((direction) => {
    return { ...direction, scaled: unitVector(direction.y.map((value, k) => (axes[k].sign * value) / axes[k].unit)) };
  });
  const rays = own.length >= axes.length ? own : [...own, ...worseningRays(axes)];
  return {
    subject,
    axes,
    vertices,
    points,
    ends,
    preferred,
    solutions: preferred && !twin ? [...listed, preferred] : listed,
    scaled: vertices.map(({ y }) => y.map((value, k) => shortfall(axes[k], value))),
    rays,
    inward: unitVector(centreOf(rays.map(({ scaled }) => scaled))),
  };
}

export function labelOf(name: string, { unproved }: Pick<Point, 'unproved'>): string {
  return unproved ? `${name} (not proved efficient)` : name;
}

function closedEnds({ segments }: Subject): Solution[] {
  const ends = segments.flatMap(({ from, to, open }, s) =>
    [from, to]
      .map((end, e) => ({ ...end, label: labelOf(`${e === 0 ? 'Start' : 'End'} of segment ${s + 1}`, end) }))
      .filter((_, e) => !open[e]),
  );
  return [...new Map(ends.map((end) => [end.y.join(), end])).values()];
}

/** Along each objective, the bad way. */
export function worseningRays(axes: readonly Axis[]): Ray[] {
  return axes.map(({ sign }, k) => {
    const scaled = axisVector(axes.length, k);
    return { y: scaled.map((one) => sign * one), attainable: false, scaled };
  });
}

/** Makes a function of a model compute only once for each. */
export function oncePerModel<T extends object>(compute: (model: Model) => T): (model: Model) => T {
  const known = new WeakMap<Model, T>();
  return (model) => {
    const value = known.get(model) ?? compute(model);
    known.set(model, value);
    return value;
  };
}
