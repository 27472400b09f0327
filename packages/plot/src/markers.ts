// What every view shows over the front: other solutions, the search path, the ideal and the preferred point.
import { transpose } from 'd3-array';
import { clamp, type Xy } from './geometry.js';
import type { Model, Solution } from './model.js';
import type { Palette } from './palette.js';
import type { Dots, Key, Picture, Shape } from './picture.js';
import { segmentMarks } from './segment-marks.js';

export type Look = Omit<Dots, 'at'>;
type Placer = Pick<Picture, 'place' | 'joined' | 'markerScale'>;

/** Dots shrink as they grow in number. */
export function dotRadius(count: number): number {
  return clamp(14 / count ** 0.33, 1.1, 3.6);
}

/** Of dots that would cover each other, keeps the first. */
export function thinned(places: Iterable<Xy>, radius: number): Xy[] {
  const taken = new Set<number>();
  const kept: Xy[] = [];
  for (const place of places) {
    const cell = Math.round(place[0] / radius) * 16_411 + Math.round(place[1] / radius);
    if (taken.size < taken.add(cell).size) kept.push(place);
  }
  return kept;
}

/** Many solutions: as dots, or as lines that fade as they grow in number. They may be part of a crowd of `count`. */
export function crowd(
  picture: Placer,
  solutions: readonly Omit<Solution, 'label'>[],
  colour: string,
  count = solutions.length,
): Shape {
  if (picture.joined) {
    const opacity = clamp(3.2 / count ** 0.5, 0.03, 0.75);
    return { kind: 'lines', paths: solutions.map(picture.place), stroke: colour, width: count > 60 ? 1 : 1.4, opacity };
  }
  const radius = Math.max(0.9, dotRadius(count) * (picture.markerScale ?? 1));
  const at = thinned(solutions.flatMap(picture.place), radius * 0.9);
  return { kind: 'dots', at, radius, fill: colour, opacity: count > 300 ? 0.7 : undefined };
}

/** One solution, to stand out. */
export function marker(picture: Placer, solution: Omit<Solution, 'label'>, look: Look, paper: string): Shape[] {
  const at = picture.place(solution);
  const dots = { ...look, at, radius: look.radius * (picture.joined ? 0.65 : (picture.markerScale ?? 1)) };
  if (!picture.joined) return [dots];
  return [
    { kind: 'lines', paths: [at], stroke: paper, width: look.fill ? 4.5 : 3, opacity: 0.8 },
    {
      kind: 'lines',
      paths: [at],
      stroke: look.fill ?? look.stroke,
      width: look.fill ? 2 : 1.4,
      dash: look.fill ? undefined : '5 4',
    },
    dots,
  ];
}

/** `bulk` may be many shapes; `top` are few. */
export function markersOf(
  model: Model,
  picture: Picture,
  palette: Palette,
): { bulk: Shape[]; top: Shape[]; keys: Key[] } {
  const { points, preferred, subject } = model;
  const [bulk, top, keys]: [Shape[], Shape[], Key[]] = [[], [], []];
  const isShown = (solution: Omit<Solution, 'label'>): boolean => picture.place(solution).length > 0;

  const segments = segmentMarks(subject.segments, picture, palette);
  bulk.push(...segments.shapes);
  keys.push(...segments.keys);
  const colour = subject.pointwise ? palette.front : palette.sample;
  const plain = points.filter(({ unproved }) => !unproved);
  if (plain.some(isShown)) {
    // A rim keeps the points of a sample apart where they crowd on the front.
    const rim = picture.joined || points.length > 300 ? {} : { stroke: palette.paper, width: 0.6 };
    bulk.push({ ...crowd(picture, plain, colour, points.length), ...rim });
    keys.push({ text: pointsName(model), look: crowdLook(picture, colour) });
  }
  const unproved = [...model.vertices, ...points, ...model.ends].filter((each) => each.unproved && isShown(each));
  if (unproved.length > 0) {
    const shape = crowd(picture, unproved, palette.sample, model.solutions.length);
    // A vertex has its dot already, which the square must cover.
    const look = shape.kind === 'dots' ? ({ symbol: 'square', radius: 1.3 * shape.radius } as const) : { dash: '2 3' };
    bulk.push({ ...shape, ...look });
    keys.push({ text: 'Not proved efficient', look: { ...crowdLook(picture, palette.sample), ...look } });
  }
  const steps = subject.path.map((y) => ({ y })).filter(isShown);
  if (steps.length > 0) {
    const stops = [...steps, ...(preferred && isShown(preferred) ? [preferred] : [])].map(picture.place);
    const line = { kind: 'lines', stroke: palette.path, width: 1.5 } as const;
    const start: Look = { kind: 'dots', symbol: 'square', radius: 4.5, fill: palette.path };
    if (picture.joined) top.push(crowd(picture, steps, palette.path));
    else
      top.push(
        { ...line, paths: transpose<Xy>(stops) },
        { ...crowd(picture, steps, palette.path), stroke: palette.paper, width: 0.5 },
      );
    top.push(...marker(picture, steps[0], start, palette.paper));
    keys.push({ text: 'Start', look: start }, { text: 'Search path', look: line });
  }
  if (subject.ideal && !picture.hidesIdeal && isShown({ y: subject.ideal })) {
    const look: Look = { kind: 'dots', symbol: 'star', radius: 5.5, fill: palette.ideal };
    top.push(...marker({ ...picture, joined: false }, { y: subject.ideal }, look, palette.paper));
    keys.push({ text: 'Ideal point', look });
  }
  if (preferred && isShown(preferred)) {
    const look: Look = { kind: 'dots', radius: 7.5, stroke: palette.ink, width: 1.6 };
    top.push(...marker(picture, preferred, look, palette.paper));
    if (!preferred.parts && !picture.joined)
      top.push(...marker(picture, preferred, { kind: 'dots', radius: 2.5, fill: palette.ink }, palette.paper));
    keys.push({ text: preferred.label, look });
  }
  return { bulk, top, keys };
}

function pointsName({ subject, vertices }: Model): string {
  if (subject.pointwise) return subject.segments.length > 0 ? 'Isolated point' : 'Nondominated point';
  return subject.sampled ? 'Sample' : vertices.length > 0 ? 'Other efficient points' : 'Efficient point';
}

export function crowdLook({ joined }: Pick<Picture, 'joined'>, colour: string): Key['look'] {
  return joined ? { kind: 'lines', stroke: colour, width: 1.4 } : { kind: 'dots', radius: 3.5, fill: colour };
}
