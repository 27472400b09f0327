import { defineProblem, type ObjectivePreferences, type Problem } from '@molp/core-model';
import { simplex } from '@molp/simplex';
import { denseProblem, problems, solutionFaults } from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { select, type Selection, type SelectOptions } from '../src/index.js';
import { dot, solvable, sum } from './hull.js';

/** Three shares of 10, each to be as large as it can. */
function shares(...preferences: ObjectivePreferences[]): Problem {
  const names = ['a', 'b', 'c'];
  return defineProblem({
    variables: names.map((name) => ({ name, upper: 8 })),
    objectives: names.map((name, k) => ({ name, sense: 'max', terms: { [name]: 1 }, ...preferences[k] })),
    constraints: [{ terms: { a: 1, b: 1, c: 1 }, upper: 10 }],
  });
}

const chosen = async (problem: Problem, options: SelectOptions): Promise<number[] | undefined> =>
  (await select(problem, options)).preferred?.y.map((value) => Number(value.toFixed(9)) + 0);

describe('the weighted sum', () => {
  it('is least, and efficient even where a weight is 0', async () => {
    for (const [i, hull] of solvable.entries()) {
      const weights = hull.best.map((_, k) => (k === 0 ? 1 : (i + k) % 3));
      const found = await select(hull.problem, { method: 'weighted-sum', weights, rates: false }).catch(
        (error: Error) => error,
      );
      const least = hull.minimum(sum(weights));
      expect(String(found).includes('options.weights: this sum improves without end')).toBe(least === -Infinity);
      if (least === -Infinity) continue;
      const { preferred } = found as Selection;
      expect(hull.faults(preferred)).toEqual([]);
      expect(dot(weights, hull.flip(preferred?.y ?? []))).toBeCloseTo(least, 7);
    }
  });

  it('stops at a limit', async () => {
    expect(
      await chosen(shares(), { method: 'weighted-sum', weights: { a: 3, b: 2 }, limits: { c: { lower: 1.5 } } }),
    ).toEqual([8, 0.5, 1.5]);
  });
});

describe('the lexicographic order', () => {
  it('takes each objective to its best within the tolerances before it', async () => {
    for (const [i, hull] of solvable.entries()) {
      const absoluteTolerances = hull.best.map((_, k) => ((i + k) % 3) / 2);
      const rows: string[] = [];
      const caps = hull.best.map((_, k) => {
        const cap = hull.minimum(`y${k}`, rows) + absoluteTolerances[k];
        if (Number.isFinite(cap)) rows.push(`y${k} <= ${cap + 1e-11}`);
        return cap;
      });
      const found = await select(hull.problem, { method: 'lexicographic', absoluteTolerances, rates: false }).catch(
        (error: Error) => error,
      );
      expect(/options.order: .* without end/.test(String(found))).toBe(caps.includes(-Infinity));
      if (caps.includes(-Infinity)) continue;
      const { preferred } = found as Selection;
      expect(hull.faults(preferred)).toEqual([]);
      expect(hull.flip(preferred?.y ?? []).filter((value, k) => value > caps[k] + 1e-7)).toEqual([]);
    }
  });

  it('follows the given names, then the rest', async () => {
    expect(await chosen(shares(), { order: ['c'] })).toEqual([2, 0, 8]);
    expect(
      await chosen(shares(), { order: ['c', 'b'], relativeTolerances: { c: 0.25 }, absoluteTolerances: { b: 1 } }),
    ).toEqual([1, 3, 6]);
  });
});

describe("a problem's own priorities", () => {
  it('go highest first, and blend equals by weight', async () => {
    const problem = shares({ weight: 1 }, { weight: 2 }, { priority: 5, absoluteTolerance: 1, relativeTolerance: 0.5 });
    expect(await chosen(problem, { method: 'priorities' })).toEqual([0, 6, 4]);
    expect(await chosen(problem, { method: 'priorities', weights: { a: 3 } })).toEqual([6, 0, 4]);
  });

  it('are mentioned when they go unused', async () => {
    expect((await select(shares({ priority: 1 }))).warnings).toMatchObject([{ code: 'unused-priorities' }]);
  });
});

describe('rates of trade', () => {
  it('are the slopes of the exact hull', async () => {
    let slopes = 0;
    for (const hull of solvable.filter(({ vertices }) => vertices.length > 1)) {
      const { preferred, rates = [] } = await select(hull.problem, {
        reference: hull.flip(hull.vertices[0].map((value) => value - 1)),
      });
      const y = hull.flip(preferred?.y ?? []);
      const slope = (i: number, j: number): unknown => {
        if (i === j) return null;
        const rows = y.flatMap((value, k) => (k === j ? [] : `y${k} <= ${value - (k === i ? 1e-4 : -1e-12)}`));
        const loss = hull.minimum(`y${j}`, rows) - y[j];
        if (loss === Infinity) return null;
        slopes++;
        return expect.closeTo(loss / 1e-4, 3);
      };
      expect(rates).toEqual(y.map((_, i) => y.map((__, j) => slope(i, j))));
    }
    expect(slopes).toBeGreaterThan(50);
  });
});

describe('options', () => {
  it.each<[object, RegExp]>([
    [{ colour: 1 }, /options.colour: is not an option/],
    [{ weights: [1, 2] }, /options.weights: expected 3 numbers/],
    [{ weights: { d: 1 } }, /no objective is named "d"; there are a, b, c/],
    [{ weights: { a: -1 } }, /at least 0 for a/],
    [{ weights: [0, 0, 0] }, /at least one/],
    [{ reference: [1, NaN, 1] }, /options.reference: expected a finite number for b/],
    [{ limits: { a: { upper: 3 } } }, /a is maximised/],
    [{ limits: { a: 3 } }, /options.limits: expected/],
    [{ order: ['a', 'a'] }, /twice/],
    [{ order: ['a'], distance: 'manhattan' }, /options.distance: has no meaning/],
    [{ method: 'priorities' }, /carries a priority/],
  ])('%j is refused', async (options, message) => {
    await expect(select(shares(), options)).rejects.toThrow(message);
  });

  it('refuse a cone, and integers unless relaxed', async () => {
    await expect(select(problems['a wide cone'])).rejects.toThrow(/^cone: /);
    const whole = {
      ...shares(),
      variables: shares().variables.map((variable) => ({ ...variable, integer: true as const })),
    };
    await expect(select(whole)).rejects.toThrow(/integer/);
    expect((await chosen(whole, { relax: true }))?.[0]).toBeCloseTo(10 / 3, 8);
  });

  it('leave out the variables on request', async () => {
    expect((await select(shares(), { solutions: false })).preferred).not.toHaveProperty('x');
  });

  it('stop a run at any LP of the given engine, with what it had found', async () => {
    const problem = denseProblem(3, 6, 10, 1);
    const { stats, preferred } = await select(problem);
    const kinds = new Set<string>();
    for (let allowed = 1; allowed < stats.lps; allowed++) {
      const controller = new AbortController();
      let solves = 0;
      const load: typeof simplex.load = (program) => {
        const model = simplex.load(program);
        const solve = model.solve.bind(model);
        model.solve = () => (++solves === allowed && controller.abort(), solve());
        return model;
      };
      const result = await select(problem, { engine: { name: 'stopping', load }, signal: controller.signal });
      expect(result).toMatchObject({ status: 'partial', stoppedBy: 'signal' });
      expect([undefined, preferred]).toContainEqual(result.preferred);
      expect(
        [...(result.points ?? []), result.incumbent ?? []].flat().flatMap((point) => solutionFaults(problem, point)),
      ).toEqual([]);
      kinds.add(result.preferred ? 'preferred' : result.incumbent ? 'incumbent' : 'points');
    }
    expect([...kinds]).toEqual(['points', 'incumbent', 'preferred']);
  });
});
