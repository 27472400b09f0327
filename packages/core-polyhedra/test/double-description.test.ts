import { seededRandom } from '@molp/core-linalg';
import { areAdjacent, exactCone } from '@molp/test-kit';
import { expect, it } from 'vitest';
import { classifyCuts, DoubleDescription, Frame } from '../src/index.js';

function cutAll(normals) {
  const cone = new DoubleDescription(normals[0].length, 1e-10);
  return { cone, made: normals.filter((normal) => cone.cut(Float64Array.from(normal))) };
}

it('has the rays, incidences and edges that exact arithmetic finds, on degenerate cones', () => {
  const random = seededRandom(1);
  for (let trial = 0; trial < 300; trial++) {
    const dimension = 2 + (trial % 5);
    const normals = Array.from({ length: 1 + Math.floor(14 * random()) }, () =>
      Array.from({ length: dimension }, (_, k) => Math.round(k === 0 ? 2.4 * random() : 3 * random() - 1.5)),
    );
    const { cone, made } = cutAll(normals);
    const exact = exactCone(
      made.map((normal) => normal.map(BigInt)),
      dimension,
    );
    const key = (ray) => String(cone.incidence(ray).reduce((bits, cut) => bits | (1n << BigInt(cut)), 0n));
    const graph = cone.rays().map((ray) => `${key(ray)}: ${cone.adjacent(ray).map(key).sort()}`);
    const exactGraph = exact.rays.map(
      (a) =>
        `${a.tight}: ${exact.rays
          .filter((b) => b !== a && areAdjacent(a, b, exact.rays))
          .map((b) => String(b.tight))
          .sort()}`,
    );
    expect([cone.lines.length, graph.sort()], `trial ${trial}`).toEqual([exact.lines.length, exactGraph.sort()]);
    const products = cone.rays().flatMap((ray) => normals.map((normal) => cone.times(ray, Float64Array.from(normal))));
    expect(Math.min(...products)).toBeGreaterThan(-1e-14);
  }
});

it('tells facets from cuts that became redundant, and from equalities', () => {
  // x >= -2 gives way to x >= -1; x + y <= 2 ends up touching only a corner of the square.
  const square = [
    [0, 0, 1],
    [1, 0, 2],
    [-1, -1, 2],
    [0, 1, 1],
    [1, 0, 1],
    [-1, 0, 1],
    [0, -1, 1],
  ];
  expect(classifyCuts(cutAll(square).cone)).toMatchObject({ facets: [3, 4, 5, 6], equalities: [] });
  expect(
    classifyCuts(
      cutAll([
        [1, 0],
        [0, 1],
        [-1, 0],
      ]).cone,
    ),
  ).toMatchObject({ facets: [1], equalities: [0, 2] });
});

it('interpolates margins as it does coordinates', () => {
  const { cone } = cutAll([
    [1, 0],
    [0, 1],
  ]);
  for (const ray of cone.rays()) cone.setMargin(ray, cone.times(ray, Float64Array.of(8, 4)));
  cone.cut(Float64Array.of(3, -1));
  expect([[...cone.read(cone.created[0])], cone.margin(cone.created[0])]).toEqual([[0.25, 0.75], 5]);
});

it('looks only at the neighbourhood of a small cut', () => {
  const tangent = (angle) => [Math.cos(angle), Math.sin(angle), 1];
  const { cone } = cutAll(Array.from({ length: 1000 }, (_, i) => tangent((2 * Math.PI * i) / 1000)));
  const normal = Float64Array.from(tangent(Math.PI / 1000));
  const corner = cone.rays().find((ray) => cone.times(ray, normal) < 0);
  const seen = new Set();
  const times = cone.times.bind(cone);
  cone.times = (ray, vector) => (seen.add(ray), times(ray, vector));
  expect(cone.cut(normal, corner)).toBe(true);
  expect([seen.size, cone.rays().length]).toEqual([3, 1001]);
});

it('frames a front by its own extent, but not below its rounding', () => {
  const point = (y, magnitude = y) => ({ y: Float64Array.from(y), magnitude: Float64Array.from(magnitude) });
  const frame = new Frame([point([1e-6, 5e9, 1e8]), point([3e-6, 1e9, 1e8 + 1])]);
  expect([...frame.point(Float64Array.of(3e-6, 1e9, 1e8 + 0.5))].map((entry) => +entry.toFixed(12))).toEqual([
    0.5, -0.5, 0, 1,
  ]);
  expect(frame.unit[2]).toBeCloseTo(1e4);
  expect(frame.suits([point([1e-6, 5e9, 1e8]), point([9e-6, 1e9, 1e8])])).toBe(true);
  expect(frame.suits([point([1e-6, 5e9, 1e8]), point([1, 1e9, 1e8])])).toBe(false);
});
