// Turns what the walk found into the sorted fields of a result.
import { renumbered, sortedBy, type Front, type NormalForm } from '@molp/core-model';
import type { EmsaResult } from './result.js';
import type { Walk } from './walk.js';

export function describeWalk(
  form: NormalForm,
  walk: Walk,
  complete: boolean,
): Pick<EmsaResult, 'points' | 'edges' | 'images' | 'faces'> {
  const points = sortedBy(
    walk.points.map((outcome) => form.userPoint(outcome)),
    ({ y }) => y,
  );
  const edges = sortedBy(
    walk.edges.map(({ from, direction }) => ({ from: points.placeOf[from], ...form.userDirection(direction) })),
    ({ from, y }) => [from, ...y],
  );
  const images = walk.images.map((image) => ({
    y: points.items[points.placeOf[image.points[0]]].y,
    points: renumbered(image.points, points.placeOf),
    isVertex: image.weights !== undefined,
  }));
  const described = { points: points.items, edges: edges.items, images: sortedBy(images, ({ y }) => y).items };
  if (!complete || !walk.faces) return described;

  const faces = walk.faces.maximal().map((face) => ({
    points: renumbered([...face.points], points.placeOf),
    edges: renumbered([...face.edges], edges.placeOf),
    weights: form.userWeights(walk.frame.weights(face.weights)),
  }));
  return { ...described, faces: sortedBy(faces, (face) => [...face.points, Infinity, ...face.edges]).items };
}

export function verticesOf({ images, points, frame }: Walk): Front['vertices'] {
  return images.flatMap(({ points: [first], weights }) =>
    weights ? { outcome: points[first], weights: frame.weights(weights) } : [],
  );
}
