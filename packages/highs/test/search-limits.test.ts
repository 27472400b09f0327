import { describe, expect, it } from 'vitest';
import { loadHighs } from '../src/index.js';
import { dot, endlessSearch, knapsack, matrixOf, programOf, solutionsOf } from './integer-programs.js';

const engine = await loadHighs();
const least = (costs, solutions) => Math.min(...solutions.map((x) => dot(costs, x)));

function load(data) {
  const model = engine.load(programOf(data));
  model.setObjectives(matrixOf(data.C));
  const x = new Float64Array(data.upper.length);
  return { model, solution: () => (model.readSolution(x), [...x]), incumbent: () => model.readIncumbent(x) && [...x] };
}

describe.each([0.01, Math.PI * 1e5])('with a weight of %d', (unit) => {
  const cases = [1, 2, 3, 4, 5, 6].map((seed) => knapsack(seed, 12, seed % 2 ? 4 : 90));

  it('a cutoff keeps a solution that is on it, and holds for one solve', () => {
    for (const data of cases) {
      const { model, solution } = load(data);
      const best = least(data.C[0], solutionsOf(data));
      model.setWeights(Float64Array.of(unit, 0));
      for (const below of [1, 1e-8]) {
        model.limitSearch({ cutoff: unit * (best - below) });
        expect(model.solve()).toBe('infeasible');
      }
      expect(model.solve()).toBe('optimal');
      model.setWeights(Float64Array.of(unit, 0));
      model.limitSearch({ cutoff: unit * best, gap: 5 * unit });
      expect([model.solve(), dot(data.C[0], solution())]).toEqual(['optimal', best]);
      expect(model.readBound() / unit).toBeLessThanOrEqual(best + 1e-9);
      model.dispose();
    }
  });

  it('a gap holds between the solution and a true bound, on each level', () => {
    for (const [c, data] of cases.entries()) {
      const all = solutionsOf(data);
      const limits = c < 3 ? { gap: 20 * unit } : { relativeGap: 0.3 };
      for (const looseLevel of [0, 1]) {
        const { model, solution } = load(data);
        let allowed = all;
        for (const [l, costs] of data.C.entries()) {
          if (l === 0) model.setWeights(Float64Array.of(unit, 0));
          else model.breakTies(Float64Array.of(0, unit));
          if (l === looseLevel) model.limitSearch(limits);
          expect(model.solve()).toBe('optimal');
          const [value, bound] = [dot(costs, solution()), model.readBound() / unit];
          expect(allowed.map(String)).toContain(String(solution()));
          expect(bound).toBeLessThanOrEqual(least(costs, allowed) + 1e-9);
          expect(value - bound).toBeLessThanOrEqual((l !== looseLevel ? 0 : c < 3 ? 20 : 0.3 * Math.abs(value)) + 1e-9);
          allowed = allowed.filter((x) => dot(costs, x) <= value);
        }
        model.dispose();
      }
    }
  });
});

it('starts from a solution only if it is feasible', () => {
  const data = knapsack(1, 12);
  const { model, incumbent } = load(data);
  const feasible = solutionsOf(data)[7];
  for (const start of [data.upper, feasible]) {
    model.setWeights(Float64Array.of(1, 0));
    model.limitSearch({ start: Float64Array.from(start) });
    const always = () => true;
    expect([model.solve(always, always, () => 0), incumbent()]).toEqual(['paused', start === feasible && start]);
  }
  model.dispose();
});

it('has a whole solution and a bound on a step when it is stopped', () => {
  const data = endlessSearch();
  const { model, incumbent } = load(data);
  const hasBoth = () => incumbent() && model.readBound() > -Infinity;
  expect(model.solve(hasBoth, hasBoth)).toBe('paused');
  const x = incumbent();
  expect(x.every((value) => value === 0 || value === 1) && data.A.every((row, i) => dot(row, x) <= data.b[i])).toBe(
    true,
  );
  expect(Number.isInteger(model.readBound()) && model.readBound() <= dot(data.C[0], x)).toBe(true);
  model.dispose();
});

it('gives no solution that misses a row of integers by less than the tolerances', () => {
  const { model, solution } = load({ A: [[1, 1]], b: [3 - 1e-12], upper: [5, 5], C: [[-1, -1]] });
  let answer;
  try {
    model.solve();
    answer = dot([1, 1], solution());
  } catch (error) {
    answer = error.name;
  }
  expect([2, 'NumericalError']).toContain(answer);
  model.dispose();
});
