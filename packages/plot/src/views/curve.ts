// The front of two objectives.
import { polygonHull } from 'd3-polygon';
import { axisTitle, padded } from '../axes.js';
import { clipToBox, dot, plus, unitVector, type Vector, type Xy } from '../geometry.js';
import { crowd, crowdLook } from '../markers.js';
import type { Key, Picture, Setting, Shape } from '../picture.js';
import { FAR, panelOf, TITLE_SIZE, vertexNumbers } from './panel.js';
import { staircaseOf } from './staircase.js';

export function drawCurve(setting: Setting): Picture {
  const { model, palette, width, height } = setting;
  const { axes, subject, vertices, scaled, rays, inward } = model;
  const { frame, titles, at } = panelOf(
    setting,
    axes.map(({ span }) => padded(span, 0.08)),
    (k, room) => axisTitle(axes[k], subject.hasCone, room, TITLE_SIZE),
  );
  const place: Picture['place'] = ({ y }) => [at(y)];
  const heading = (change: Vector): Vector =>
    unitVector(
      [frame.x, frame.y].map(({ domain, range }, k) => (change[k] * (range[1] - range[0])) / (domain[1] - domain[0])),
    );
  const ray = (from: Xy, change: Vector): readonly Xy[] =>
    clipToBox([from, plus(from, heading(change), FAR)], frame.box);

  const stroke = {
    kind: 'lines',
    stroke: palette.front,
    width: 2.2,
    dash: subject.integerHull ? '2 5' : undefined,
  } as const;
  const area = { kind: 'polygons', fill: palette.region, opacity: 0.75 } as const;
  const [ground, bulk, keys]: [Shape[], Shape[], Key[]] = [[], [], []];
  if (vertices.length > 0) {
    // Seen from inside the image, its boundary runs from one side to the other.
    const side = (vector: Vector): number => vector[0] * inward[1] - vector[1] * inward[0];
    const chain = [...scaled.keys()].sort((a, b) => side(scaled[a]) - side(scaled[b])).map((v) => at(vertices[v].y));
    const angle = (vector: Vector): number => Math.atan2(side(vector), dot(vector, inward));
    const fan = rays.toSorted((a, b) => angle(a.scaled) - angle(b.scaled));
    const ends = [
      { ...fan[0], from: chain[0] },
      { ...fan[fan.length - 1], from: chain[chain.length - 1] },
    ];
    const edges = (attainable: boolean): (readonly Xy[])[] =>
      ends.filter((end) => end.attainable === attainable).map(({ from, y }) => ray(from, y));
    const image = polygonHull([...chain, ...ends.map(({ from, y }) => plus(from, heading(y), FAR))]) ?? [];
    ground.push(
      { ...area, paths: [clipToBox(image, frame.box)] },
      { kind: 'lines', paths: edges(false), stroke: palette.muted, width: 1, dash: '4 4' },
    );
    bulk.push({ ...stroke, paths: [chain, ...edges(true)] }, crowd({ place }, vertices, palette.front));
    if (chain.length + edges(true).length > 1) {
      keys.push({
        text: subject.integerHull ? 'Convex hull' : subject.complete ? 'Front' : 'Front found',
        look: stroke,
      });
    }
    keys.push({ text: subject.noun, look: crowdLook({}, palette.front) }, { text: 'Dominated', look: area });
  }
  if (subject.pointwise) {
    const stairs = staircaseOf(model, at, frame.box);
    ground.push(
      { ...area, paths: [stairs.area] },
      { kind: 'lines', paths: stairs.steps, stroke: palette.muted, width: 0.8, dash: '2 3' },
    );
    keys.push({ text: 'Dominated', look: area });
  }
  for (const { y } of subject.points.length > 0 ? subject.lines : []) {
    const from = at(subject.points[0].y);
    bulk.push({ ...stroke, paths: [ray(from, y), ray(from, plus([0, 0], y, -1))] });
    keys.push({ text: 'Front', look: stroke });
  }

  const inwardPixels = heading(inward.map((value, k) => value * axes[k].sign * axes[k].unit));
  const places = (subject.pointwise ? model.points : vertices).map(({ y }) => at(y));
  const labels = [
    ...titles,
    ...vertexNumbers(
      places,
      (subject.pointwise ? [-15, 15] : [17, -17]).map((length) => plus<Xy>([0, 0], inwardPixels, length)),
      palette,
    ),
  ];
  return { width, height, frames: [frame], ground, bulk, labels, keys, place, handles: { frame } };
}
