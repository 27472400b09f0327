// The edge of what the points and segments of two objectives dominate.
import type { Box, Vector, Xy } from '../geometry.js';
import type { Model } from '../model.js';

/**
 * `area` is the part of the box that they dominate. `steps` are the level and upright parts of its edge, which lead from
 * each point or segment to the next and hold no efficient solution.
 */
export function staircaseOf({ axes, subject }: Model, at: (y: Vector) => Xy, box: Box): { area: Xy[]; steps: Xy[][] } {
  const worse = (k: number, a: Vector, b: Vector): number => axes[k].sign * (a[k] - b[k]);
  const order = (a: Vector, b: Vector): number => worse(0, a, b) || worse(1, a, b);
  const pieces = [
    ...subject.points.map(({ y }) => [y, y]),
    ...subject.segments.map(({ from, to }) => [from.y, to.y].sort(order)),
  ].sort((a, b) => order(a[0], b[0]) || order(a[1], b[1]));
  if (pieces.length === 0) return { area: [], steps: [] };

  const corner: Xy = [axes[0].sign > 0 ? box.right : box.left, axes[1].sign > 0 ? box.top : box.bottom];
  const steps: Xy[][] = [[[at(pieces[0][0])[0], corner[1]], at(pieces[0][0])]];
  let last = pieces[0][1];
  for (const [from, to] of pieces.slice(1)) {
    // A point that is not proved efficient may be beaten by one that was found later.
    if (worse(1, to, last) >= 0) continue;
    steps.push([last, [from[0], last[1]], from].map(at));
    last = to;
  }
  steps.push([at(last), [corner[0], at(last)[1]]]);
  return { area: [...steps.flat(), corner], steps };
}
