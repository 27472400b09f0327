// The feasible region of two variables, with its efficient edges and the way that each objective improves.
import { InputError } from '@molp/core-model';
import { greatest } from 'd3-array';
import { padded, spanOf } from '../axes.js';
import { centreOf, clip, cornersOf, distance, dot, plus, unitVector, type Vector, type Xy } from '../geometry.js';
import { crowd, crowdLook } from '../markers.js';
import type { Solution } from '../model.js';
import type { Palette } from '../palette.js';
import type { Key, Label, Mark, Picture, Setting, Shape } from '../picture.js';
import { edgesOf, isEfficient, pointWith, type Edge } from '../plane.js';
import { fitted, printable, textWidth } from '../text.js';
import { AROUND, panelOf, TITLE_SIZE, vertexNumbers } from './panel.js';

const MOST_ARROWS = 6;

export function drawRegion(setting: Setting): Picture {
  const { model, palette, width, height } = setting;
  const { plane, variables, path, hasIntegers } = model.subject;
  if (!plane) throw new InputError('options.problem', 'expected a problem with 2 variables');
  const valuesOf = ({ x, y }: Omit<Solution, 'label'>): Xy | undefined =>
    x ? (variables.map((name) => (Object.hasOwn(x, name) ? x[name] : 0)) as Xy) : pointWith(plane, y);

  const edges = edgesOf(plane);
  const corners = edges.flatMap(({ origin, along, ends }) =>
    ends.filter(Number.isFinite).map((t) => plus(origin, along, t)),
  );
  const known = [...model.solutions, ...path.map((y) => ({ y }))].map(valuesOf).filter((x) => x !== undefined);
  const landmarks = [...(corners.length > 0 ? corners : edges.map(({ origin }) => origin)), ...known];
  const isBounded = edges.length > 0 && edges.every(({ ends }) => ends.every(Number.isFinite));
  const domains = [0, 1].map((j) => padded(spanOf(landmarks.map((x) => x[j])), isBounded ? 0.1 : 0.3));
  const spans = domains.map(([low, high]) => high - low) as Xy;
  const { frame, titles, at } = panelOf(setting, domains, (j, room) => fitted(variables[j], room, TITLE_SIZE));
  const { box } = frame;
  const rates = [(box.right - box.left) / spans[0], (box.top - box.bottom) / spans[1]];
  /** A normal of the variables' plane, as a unit normal on the page. */
  const onPage = (normal: Vector): Vector => unitVector(normal.map((entry, j) => entry / rates[j]));

  const visible: readonly Xy[] = cornersOf({
    left: domains[0][0],
    right: domains[0][1],
    top: domains[1][1],
    bottom: domains[1][0],
  });
  const region = plane.sides
    .reduce((kept, { normal, bound }) => clip(kept, (x) => bound - dot(normal, x)), visible)
    .map(at);
  const segments = edges
    .map((edge) => ({ side: edge.side, ends: visiblePart(edge, domains) }))
    .filter(({ ends }) => distance(at(ends[0]), at(ends[1])) > 1e-3);

  // With integer variables the region is only the relaxation's, whose efficient edges would mislead.
  const isShownEfficient = (x?: Xy): boolean => !hasIntegers && isEfficient(plane, spans, x);
  const efficient = segments.filter(({ ends }) => isShownEfficient(centreOf(ends))).map(({ ends }) => ends.map(at));
  const allEfficient = isShownEfficient();
  const area = { kind: 'polygons', fill: allEfficient ? palette.shade[1] : palette.region, opacity: 0.8 } as const;
  const bold = { kind: 'lines', stroke: palette.front, width: 4 } as const;
  const place: Picture['place'] = (solution) => [valuesOf(solution)].flatMap((x) => (x ? [at(x)] : []));
  const bulk: Shape[] = [
    { ...area, paths: [region] },
    { kind: 'lines', paths: segments.map(({ ends }) => ends.map(at)), stroke: palette.muted, width: 1.2 },
    { ...bold, paths: efficient },
    { kind: 'dots', at: corners.filter(isShownEfficient).map(at), radius: 4.5, fill: palette.front },
    crowd({ place }, model.vertices, palette.front),
  ];

  // Words go where they are furthest from the solutions.
  const busy = known.map(at);
  const clearest = (spots: readonly Xy[], enough: number): Xy =>
    greatest(spots, (spot) => busy.reduce((gap, xy) => Math.min(gap, distance(xy, spot)), enough)) ?? spots[0];
  const named = new Set<string>();
  const names = segments.flatMap(({ side: { name, normal }, ends }): Label[] => {
    const [from, to] = ends.map(at);
    if (name === undefined || named.has(name) || distance(from, to) < Math.min(90, textWidth(printable(name), 11) + 24))
      return [];
    named.add(name);
    const rotate = Math.round((Math.atan((to[1] - from[1]) / (to[0] - from[0])) * 180) / Math.PI);
    const text = fitted(name, distance(from, to) - 24, 11);
    const shares = textWidth(text, 11) < 0.4 * distance(from, to) ? [0.5, 0.3, 0.7] : [0.5];
    const middle = clearest(
      shares.map((share) => plus(from, plus(to, from, -1), share)),
      40,
    );
    return [
      {
        kind: 'label',
        at: plus(middle, onPage(normal), 12),
        text,
        fill: palette.muted,
        size: 11,
        rotate,
      },
    ];
  });
  const outline = region.length > 2 ? region : cornersOf(box);
  const centre = centreOf(outline);
  const hub = clearest([centre, ...outline.map((corner) => centreOf([centre, corner]))], 70);
  const arrows =
    plane.objectives.length > MOST_ARROWS
      ? []
      : plane.objectives.flatMap(({ gradient, sign }, k) => {
          const heading = onPage(gradient.map((entry) => -sign * entry));
          return gradient.some((entry) => entry !== 0)
            ? arrow(hub, heading, fitted(model.axes[k].name, width / 4, 11), palette)
            : [];
        });
  const places = model.vertices.map((vertex) => place(vertex).at(0));

  const keys: Key[] = [
    {
      text: hasIntegers ? 'Feasible if whole' : allEfficient ? 'Feasible, and all efficient' : 'Feasible region',
      look: area,
    },
  ];
  if (efficient.length > 0) keys.push({ text: 'Efficient edge', look: bold });
  if (places.some(Boolean)) keys.push({ text: 'Efficient corner', look: crowdLook({}, palette.front) });
  return {
    width,
    height,
    frames: [frame],
    ground: [],
    bulk,
    labels: [...titles, ...names, ...arrows, ...vertexNumbers(places, AROUND, palette)],
    keys,
    note: arrows.length > 0 ? 'Arrows point the way that each objective improves.' : undefined,
    place,
    hidesIdeal: true,
  };
}

function visiblePart({ origin, along, ends }: Edge, domains: readonly Xy[]): Xy[] {
  let [low, high] = ends;
  for (const j of [0, 1].filter((each) => along[each] !== 0)) {
    const [a, b] = domains[j].map((bound) => (bound - origin[j]) / along[j]);
    [low, high] = [Math.max(low, Math.min(a, b)), Math.min(high, Math.max(a, b))];
  }
  return [low, Math.max(low, high)].map((t) => plus(origin, along, t));
}

function arrow(from: Xy, heading: Vector, text: string, palette: Palette): Mark[] {
  const tip = plus(from, heading, 44);
  const barbs = [-3.5, 3.5].map((side) => plus(plus(tip, heading, -8), [-heading[1], heading[0]], side));
  const anchor = Math.abs(heading[0]) < 0.3 ? 'middle' : heading[0] > 0 ? 'start' : 'end';
  return [
    { kind: 'lines', paths: [[from, plus(tip, heading, -4)]], stroke: palette.muted, width: 1.3 },
    { kind: 'polygons', paths: [[tip, ...barbs]], fill: palette.muted },
    { kind: 'label', at: plus(tip, heading, 9), text, fill: palette.ink, size: 11, anchor },
  ];
}
