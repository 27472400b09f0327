import { seededRandom } from '@molp/core-linalg';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { SimdSimplex } from '../src/simd/simd-simplex.js';
import { SpanLayout } from '../src/simd/span-layout.js';
import { dot, expected, load, provedBound, randomLp, read, sparse, violation } from './lp.js';

afterEach(() => vi.restoreAllMocks());

/** Solves for a run of weights, each with a tie-break, and returns both optimal values of each. */
function walk(lp, objectives, steps, visit = () => {}) {
  const model = load(lp, objectives);
  const random = seededRandom(5);
  const n = lp.columns.length;
  return Array.from({ length: steps }, (_, step) => {
    const weights = Float64Array.of(Math.round(3 * random()), Math.round(3 * random()) - 1, 0);
    const costs = objectives[0].map((_, j) => weights[0] * objectives[0][j] + weights[1] * objectives[1][j]);
    model.setWeights(weights);
    let status = model.solve();
    visit(model, step, costs, status);
    if (status === 'optimal' && model.breakTies(Float64Array.of(0, 0, 1))) status = model.solve();
    if (status !== 'optimal') return status;
    const x = read(model, 'readSolution', n);
    expect(violation(lp, x)).toBeLessThan(1e-9);
    return [dot(costs, x), dot(objectives[2], x)].map((value) => expect.closeTo(value, 7));
  });
}

const valuesOf = (steps) => steps.map((step) => (Array.isArray(step) ? step.map(({ sample }) => sample) : step));

describe('a long run of solves', () => {
  const cases = [
    [1, 12, 30, 0.9],
    [4, 30, 90, 0.15],
    [8, 40, 40, 0.3],
    [6, 10, 25, 0.4],
    [10, 0, 50, 0],
    [13, 400, 900, 0.006],
  ];

  it.each(cases)('gives the same optima with and without WebAssembly: seed %i, %i rows', (...shape) => {
    const lp = randomLp(...shape);
    const objectives = [lp.vector(0.3), lp.vector(0.3), lp.vector()];
    const iterate = vi.spyOn(SimdSimplex.prototype, 'iterate');
    const steps = lp.rows.length > 100 ? 15 : 150;
    const withSimd = walk(lp, objectives, steps);
    expect(iterate.mock.results.filter(({ value }) => value === 'optimal').length).toBeGreaterThan(0);

    iterate.mockClear();
    vi.spyOn(WebAssembly, 'Instance').mockImplementation(function () {
      throw new Error('forbidden');
    });
    expect(valuesOf(walk(lp, objectives, steps))).toEqual(withSimd);
    expect(iterate).not.toHaveBeenCalled();
  });

  it.each([
    ['a candidate list', [2, 10, 260, 0.5], 40, (kernel) => kernel.partialPricing.value === 1],
    ['the product form', [13, 400, 900, 0.006], 3, (kernel) => kernel.isExplicit.value === 0],
  ])('agrees with HiGHS where it uses %s', (_, shape, steps, isInUse) => {
    const lp = randomLp(...shape);
    let used = 0;
    walk(lp, [lp.vector(), lp.vector(), lp.vector()], steps, (model, _step, costs, status) => {
      if (!model.simd || !isInUse(model.simd.kernel)) return;
      used++;
      const value = expect.closeTo(dot(costs, read(model, 'readSolution', costs.length)), 6);
      expect(expected(lp, costs)).toEqual({ status, value });
    });
    expect(used).toBeGreaterThan(steps / 2);
  });

  it.each(['refactorize', 'failed'])('keeps its weights and its tie-break when the kernel answers %s', (trouble) => {
    const lp = randomLp(4, 30, 90, 0.15);
    const objectives = [lp.vector(0.1), lp.vector(0.1), lp.vector()];
    const untroubled = walk(lp, objectives, 200);
    const { iterate } = SimdSimplex.prototype;
    let calls = 0;
    vi.spyOn(SimdSimplex.prototype, 'iterate').mockImplementation(function () {
      return ++calls % 24 === 0 || calls % 41 === 0 ? trouble : iterate.call(this, 2);
    });
    expect(valuesOf(walk(lp, objectives, 200))).toEqual(untroubled);
    expect(calls).toBeGreaterThan(50);
  });

  it('gives duals, and restarts from a saved basis, at any point', () => {
    const lp = randomLp(1, 12, 30, 0.9);
    const objectives = [lp.vector(), lp.vector(), lp.vector()];
    walk(lp, objectives, 200, (model, step, costs) => {
      if (step % 20 !== 19) return;
      expect(provedBound(lp, costs, read(model, 'readDuals', 12))).toBeCloseTo(expected(lp, costs).value, 6);
      const { pivots } = model;
      model.restoreBasis(model.saveBasis());
      expect([model.solve(), model.pivots]).toEqual(['optimal', pivots]);
      expect(provedBound(lp, costs, read(model, 'readDuals', 12))).toBeCloseTo(expected(lp, costs).value, 6);
    });
  });
});

it('a span layout holds each entry once, and the dense stretches in spans', () => {
  const random = seededRandom(2);
  const rows = Array.from({ length: 90 }, (_, i) =>
    [i >= 20 && i < 61 ? 0.9 : 0.03, 0.05, 1, 0].map((share) => (random() < share ? 1 + random() : 0)),
  );
  const layout = new SpanLayout([sparse(rows, 4)]);
  const [indices, values] = [new Int32Array(layout.places), new Float64Array(layout.places)];
  layout.write(indices, values);
  const spans = [0, 1, 2, 3].map((j) => {
    const [first, from, length, end] = layout.lines.subarray(4 * j);
    const line = new Array(94).fill(0);
    for (let p = first; p < end; p++) line[p < first + length ? from + p - first : indices[p]] += values[p];
    expect(line).toEqual([...rows.map((row) => row[j]), 0, 0, 0, 0]);
    return length;
  });
  expect(spans).toEqual([expect.closeTo(44, -1), 0, 92, 0]);
});
