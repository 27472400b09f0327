import { seededRandom } from '@molp/core-linalg';
import { exactCone } from '@molp/test-kit';
import { afterEach, expect, it, vi } from 'vitest';
import { classifyCuts, DoubleDescription, findEdges, Frame, OutOfMemoryError } from '../src/index.js';
import { CloseCalls } from '../src/double-description/close-calls.js';
import { RayIndex } from '../src/double-description/pairs/ray-index.js';

let exactRays;
afterEach(() => vi.restoreAllMocks());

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
  ['SIMD', WebAssembly],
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
  expect([cone.cutter.constructor.name, !cone.cutter.index.wasm]).toEqual(['PairSearch', !runtime]);
  expect(keys.sort()).toEqual(exact.map(({ tight }) => Number(tight)).sort());
});

it.each([
  [4, 0],
  [31, 3],
  [40, 4],
  [50, 15],
  [70, 22],
  [400, 270],
])('finds the neighbours of a ray on %i cuts that may miss %i, with and without WebAssembly', (count, misses) => {
  const random = seededRandom(3);
  const cuts = Int32Array.from({ length: count }, (_, cut) => cut);
  // Ray 0 is removed. Every third ray lies on a part of the cuts of the one before, which therefore comes between.
  const on = [[...cuts]];
  for (let ray = 1; ray < 300; ray++)
    on.push(
      on[ray % 3 ? 0 : ray - 1].filter(
        (cut) =>
          (misses === 0 || (cut !== ray % count && cut !== (7 * ray + (ray >> 5)) % count)) &&
          random() * count > (ray % 3 ? 0.9 * misses - 1 : 0.7),
      ),
    );
  const needed = count - misses;
  const inside = on.map((_, ray) => ray > 0 && random() < 0.7);
  const sets = on.map((own) => new Set(own));
  const comesBetween = (third, ray) => third > 0 && third !== ray && on[ray].every((cut) => sets[third].has(cut));
  const wanted = [...on.keys()].filter(
    (ray) =>
      inside[ray] && on[ray].length >= needed && (misses < 2 || !on.some((_, third) => comesBetween(third, ray))),
  );
  expect(wanted.length).toBeGreaterThan(0);
  for (const runtime of [WebAssembly, undefined]) {
    vi.stubGlobal('WebAssembly', runtime);
    const index = new RayIndex();
    vi.unstubAllGlobals();
    index.reset(on.length, count);
    on.forEach((own, ray) => own.forEach((cut) => index.toggle(ray, cut, 1)));
    index.beginCut(on.length, needed);
    inside.forEach((is, ray) => is && index.markInside(ray, Infinity));
    const edges = [];
    index.findEdges(0, cuts, 0, count, edges);
    expect(edges).toEqual(wanted.flatMap((ray) => [ray, 0]));
  }
});

/** A clock by which every slice is slow. */
function slowClock() {
  let now = 0;
  return () => (now += 100);
}

async function cutPaced(normals, pace) {
  const cone = new DoubleDescription(normals[0].length, 1e-10);
  for (const normal of normals) await cone.cutInSteps(Float64Array.from(normal), pace);
  return cone;
}

function manyNormals(count, dimension) {
  const random = seededRandom(4);
  return Array.from({ length: count }, () =>
    Array.from({ length: dimension }, (_, k) => Number(k === 0 || random() < 0.3)),
  );
}

const raysOf = (cone) => cone.rays().map((ray) => [[...cone.read(ray)], cone.incidence(ray)]);

it('makes the same cone when helpers share its cuts, be they quick, late, silent or failing', async () => {
  const normals = manyNormals(27, 16);
  const turn = () => new Promise((resolve) => setImmediate(resolve));
  let tasks = 0;
  const helpers = [
    async (task) => (tasks++, findEdges(structuredClone(task))),
    (task) => [1, 2, 3, 4].reduce((wait) => wait.then(turn), turn()).then(() => findEdges(task)),
    () => new Promise(() => {}),
    () => Promise.reject(new Error('gone')),
  ];
  const shared = await cutPaced(normals, { breathe: turn, helpers: () => helpers, now: slowClock() });
  expect(raysOf(shared)).toEqual(raysOf(cutAll(normals).cone));
  expect(tasks).toBeGreaterThan(2);
});

it.each([12, 16])(
  'still reads as the cone before, when a cut in %i dimensions is stopped half-way',
  async (dimension) => {
    const normals = manyNormals(27, dimension);
    const before = cutAll(normals.slice(0, -1)).cone;
    const last = Float64Array.from(normals.at(-1), (entry, k) => (k === 0 ? 0.5 : entry));
    const [rays, cutCount] = [raysOf(before), before.cutCount];
    const pace = { breathe: () => Promise.reject(new Error('stop')), now: slowClock() };
    await expect(before.cutInSteps(last, pace)).rejects.toThrow('stop');
    const after = new Set(raysOf(before).map(String));
    expect([before.cutCount, rays.filter((ray) => !after.has(String(ray)))]).toEqual([cutCount, []]);
  },
);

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

it('takes for facets the cuts with a maximal set of rays, and the first of those with the same', () => {
  const random = seededRandom(7);
  let redundant = 0;
  for (let trial = 0; trial < 300; trial++) {
    const normals = Array.from({ length: 6 + (trial % 12) }, () =>
      Array.from({ length: 3 + (trial % 4) }, (_, k) => Math.round(k === 0 ? 2.4 * random() : 3 * random() - 1.5)),
    );
    const { cone, made } = cutAll(normals);
    if (cone.rayCount < 2) continue;
    const isOn = (normal) => (ray) => Math.abs(cone.times(ray, Float64Array.from(normal))) < 1e-9;
    const raysOn = made.map((normal) => cone.rays().filter(isOn(normal)));
    const equalities = [...made.keys()].filter((cut) => raysOn[cut].length === cone.rayCount);
    const proper = [...made.keys()].filter((cut) => !equalities.includes(cut));
    const within = (a, b) => raysOn[a].every((ray) => raysOn[b].includes(ray));
    const facets = proper.filter((a) => !proper.some((b) => within(a, b) && (b < a || !within(b, a))));
    expect({ ...classifyCuts(cone) }, `trial ${trial}`).toEqual({ facets, equalities, raysOn });
    redundant += proper.length - facets.length;
  }
  expect(redundant).toBeGreaterThan(100);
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
  const { cone } = cutAll(Array.from({ length: 50 }, (_, i) => tangent((2 * Math.PI * i) / 50)));
  const normal = Float64Array.from(tangent(Math.PI / 50));
  const corner = cone.rays().find((ray) => cone.times(ray, normal) < 0);
  const seen = new Set();
  const times = cone.store.times.bind(cone.store);
  cone.store.times = (ray, vector) => (seen.add(ray), times(ray, vector));
  expect(cone.cut(normal, corner)).toBe(true);
  expect([seen.size, cone.rays().length]).toEqual([3, 51]);
});

const incidences = (cone) =>
  cone
    .rays()
    .map((ray) => String(cone.incidence(ray)))
    .sort();

/** The facets of a grid's points on a paraboloid are cells of the grid, and so are far from simplices. */
function liftedGrid(side, dimension) {
  const random = seededRandom(5);
  return Array.from({ length: side ** dimension }, (_, i) => {
    const point = Array.from({ length: dimension }, (__, k) => Math.floor(i / side ** k) % side);
    return { order: random(), normal: [...point, point.reduce((sum, entry) => sum + entry * entry, 0), 1] };
  })
    .sort((a, b) => a.order - b.order)
    .map(({ normal }) => normal);
}

it.each([
  ['10 dimensions', manyNormals(34, 10)],
  ['a grid with over 64 points on a facet', liftedGrid(9, 3)],
])('makes the same cuts in WebAssembly as in plain code: %s', (_, normals) => {
  const { cone: withSimd, made } = cutAll(normals);
  vi.stubGlobal('WebAssembly', undefined);
  const plain = cutAll(normals).cone;
  vi.unstubAllGlobals();
  expect([withSimd, plain].map((cone) => [cone.cutter.constructor.name, cone.isSound()])).toEqual([
    ['SimdGraph', true],
    ['EdgeGraph', true],
  ]);
  expect(incidences(withSimd)).toEqual(incidences(plain));
  const [least, most] = [Math.min, Math.max].map((extreme) =>
    extreme(
      ...withSimd.rays().map((ray) => {
        const products = withSimd.incidence(ray).map((cut) => withSimd.times(ray, Float64Array.from(made[cut])));
        return extreme(...products);
      }),
    ),
  );
  expect([least, most]).toEqual([expect.closeTo(0, 9), expect.closeTo(0, 9)]);
});

it('says so when WebAssembly runs out of memory, and can still be read', () => {
  const { Memory } = WebAssembly;
  vi.spyOn(WebAssembly, 'Memory').mockImplementation(function () {
    return new Memory({ initial: 1, maximum: 8 });
  });
  const cone = new DoubleDescription(10, 1e-10);
  const cutOn = () => manyNormals(60, 10).forEach((normal) => cone.cut(Float64Array.from(normal)));
  expect(cutOn).toThrow(OutOfMemoryError);
  const lengths = cone.rays().map((ray) => cone.read(ray).reduce((sum, entry) => sum + Math.abs(entry), 0));
  expect([Math.min(...lengths), Math.max(...lengths)]).toEqual([expect.closeTo(1, 9), expect.closeTo(1, 9)]);
});

it('has each cell of a grid as a ray, and so has a copy that makes the last cuts', () => {
  const normals = liftedGrid(17, 2);
  const copy = new DoubleDescription(4, 1e-10);
  copy.copy(cutAll(normals.slice(0, -5)).cone);
  for (const normal of normals.slice(-5)) copy.cut(Float64Array.from(normal));
  // Besides the cells there are four sides, and the lid through the corners.
  expect(copy.rayCount).toBe(16 * 16 + 5);
  expect(incidences(copy)).toEqual(incidences(cutAll(normals).cone));
});

it('tells rounding from a true distance, on either side of the tolerance', () => {
  // A ray is a plane, and its cuts are points on it: three of z = 0, two of which are `edge` apart.
  const judged = (edge, tilt, height) => {
    const calls = new CloseCalls(4, 1e-11);
    for (const [x, y] of [
      [0, 0],
      [1, 0],
      [0, edge],
    ])
      calls.record(Float64Array.of(x, y, 0, 1));
    const ray = Float64Array.of(0, tilt, 1, 0);
    return [calls.judge(ray, [0, 1, 2], Float64Array.of(0.5, 0.5, height, 1)), ...ray];
  };
  expect(judged(1e-7, 1e-9, 0)).toEqual([0, 0, expect.closeTo(0, 15), 1, 0]);
  expect(judged(1e-7, 0, 1e-9)[0]).toBe(0);
  expect(judged(1, 0, 1e-9)[0]).toBeCloseTo(1e-9, 15);
  expect(judged(1, 4e-12, -1e-12)[0]).toBeCloseTo(-1e-12, 15);
  expect(judged(1, 0, 3e-14)[0]).toBe(0);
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
