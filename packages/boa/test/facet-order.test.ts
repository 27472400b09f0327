import { DoubleDescription } from '@molp/core-polyhedra';
import { expect, it } from 'vitest';
import { DepthFirstOrder } from '../src/tuning/facet-order.js';

/** An order of the corners of a regular polygon, which are named by their places around it. */
function around(corners, stack, closed = [], nearest = false) {
  const cone = new DoubleDescription(3, 1e-10);
  const step = (2 * Math.PI) / corners;
  for (let side = 0.5; side < corners; side++)
    cone.cut(Float64Array.of(-Math.cos(side * step), -Math.sin(side * step), 1));
  const placeOf = (ray) => (Math.round(Math.atan2(cone.read(ray)[1], cone.read(ray)[0]) / step) + corners) % corners;
  const rayAt = (place) => cone.rays().find((ray) => placeOf(ray) === place);
  const hull = {
    cone,
    waiting: { removes: () => false },
    isOpen: (ray) => !closed.includes(placeOf(ray)),
    facet: (ray) => ({ ray }),
  };
  const order = new DepthFirstOrder(hull, { coarseFirst: () => false, nearestFirst: () => nearest });
  order.add(0, stack.map(rayAt));
  const takeAll = () => {
    const places = [];
    for (let facet = order.next(0, false); facet; facet = order.next(0, false)) places.push(placeOf(facet.ray));
    return places;
  };
  return { order, takeAll, serialAt: (place) => cone.serialOf(rayAt(place)) };
}

it('gives the newest facet first', () => {
  expect(around(24, [3, 9, 1, 6, 0], [1]).takeAll()).toEqual([0, 6, 9, 3]);
});

it('can give the nearest to the last that is open and not lent', () => {
  const { order, takeAll, serialAt } = around(24, [3, 9, 1, 2, 6, 0], [1], true);
  order.setLent({ serial: serialAt(2) }, true);
  expect(takeAll()).toEqual([0, 3, 6, 9]);
});
