import { seededRandom } from '@molp/core-linalg';
import { exactCone } from '@molp/test-kit';
import { expect, it, vi } from 'vitest';
import { PlainKernels, vectorKernels } from '../src/bit-kernels.js';
import { classifyCuts, DoubleDescription, Frame } from '../src/index.js';

let exactRays;

function cutAll(normals) {
  const cone = new DoubleDescription(normals[0].length, 1e-10);
  return { cone, made: normals.filter((normal) => cone.cut(Float64Array.from(normal))) };
}

it('has the rays and incidences that exact arithmetic finds, on degenerate cones', () => {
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
    const found = [cone.lines.length, cone.isSound(), cone.rays().map(key).sort()];
    expect(found, `trial ${trial}`).toEqual([
      exact.lines.length,
      true,
      exact.rays.map(({ tight }) => String(tight)).sort(),
    ]);
    const products = cone.rays().flatMap((ray) => normals.map((normal) => cone.times(ray, Float64Array.from(normal))));
    expect(Math.min(...products)).toBeGreaterThan(-1e-14);
  }
});

it.each([
  ['vector', WebAssembly],
  ['plain', undefined],
])('has them in 16 dimensions too, by the pair search on %s kernels', (_, runtime) => {
  const random = seededRandom(2);
  const normals = Array.from({ length: 23 }, () =>
    Array.from({ length: 16 }, (__, k) => Number(k === 0 || random() < 0.3)),
  );
  vi.stubGlobal('WebAssembly', runtime);
  const { cone, made } = cutAll(normals);
  vi.unstubAllGlobals();
  const exact = (exactRays ??= exactCone(
    made.map((normal) => normal.map(BigInt)),
    16,
  ).rays);
  const keys = cone.rays().map((ray) => cone.incidence(ray).reduce((bits, cut) => bits | (1 << cut), 0));
  expect([cone.cutter.constructor.name, cone.cutter.kernels instanceof PlainKernels]).toEqual(['PairSearch', !runtime]);
  expect(keys.sort()).toEqual(exact.map(({ tight }) => Number(tight)).sort());
});

it('counts misses alike in the vector and the plain kernels', () => {
  const random = seededRandom(3);
  const [columns, stride] = [300, 48];
  const bits = Int32Array.from({ length: (columns * stride) / 4 }, () => (random() * 2 ** 32) | (random() * 2 ** 32));
  const list = columns * stride;
  const out = list + 4 * columns;
  for (const [count, misses] of [
    [2, 0],
    [10, 3],
    [20, 4],
    [50, 15],
    [70, 16],
    [300, 75],
  ]) {
    const wanted = Array.from({ length: 8 * stride }, (_, ray) => ray).filter((ray) => {
      const lacking = Array.from({ length: count }, (_, c) => ~(bits[(c * stride) / 4 + (ray >> 5)] >> ray) & 1);
      return lacking.reduce((a, b) => a + b) <= misses;
    });
    for (const kernels of [vectorKernels(), new PlainKernels()]) {
      kernels.reserve(out + 32 * 4);
      kernels.words.set([...bits, ...Array.from({ length: columns }, (_, c) => c * stride)]);
      const records = Array.from({ length: kernels.near(list, count, misses, stride, out) }, (_, r) =>
        kernels.words.subarray(out / 4 + 8 * r),
      );
      const found = records.flatMap((record) =>
        Array.from({ length: 128 }, (_, b) => ((record[b >> 5] >> b) & 1 ? [8 * record[4] + b] : [])).flat(),
      );
      expect(found, `${count} columns`).toEqual(wanted);
    }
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
  const times = cone.store.times.bind(cone.store);
  cone.store.times = (ray, vector) => (seen.add(ray), times(ray, vector));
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
