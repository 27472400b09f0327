import { describe, expect, it } from 'vitest';
import { HybridModel } from '../src/hybrid-model.js';
import { SimplexModel } from '../src/sparse/simplex-model.js';
import { dot, expected, load, provedBound, randomLp, read, sparse, violation } from './lp.js';

const near = (a, b) => Math.abs(a - b) <= 1e-7 * (1 + Math.abs(b));

/** Solves, compares with HiGHS, and checks the certificate of the status. Returns the status, or what is wrong. */
function verdict(model, lp, costs) {
  const [m, n] = [lp.rows.length, costs.length];
  const status = model.solve();
  const answer = expected(lp, costs);
  if (status !== answer.status) return `${status}, not ${answer.status}`;
  if (status === 'infeasible')
    return provedBound(
      lp,
      costs.map(() => 0),
      read(model, 'readDualRay', m),
    ) > 1e-7
      ? status
      : 'no proof';
  const x = read(model, 'readSolution', n);
  if (violation(lp, x) > 1e-9) return 'an infeasible solution';
  if (status === 'unbounded') {
    const ray = read(model, 'readRay', n);
    return violation(lp, ray, true) < 1e-9 && dot(costs, ray) < -1e-9 ? status : 'no ray';
  }
  if (!near(dot(costs, x), answer.value)) return `${dot(costs, x)}, not ${answer.value}`;
  return near(provedBound(lp, costs, read(model, 'readDuals', m)), answer.value) ? status : 'wrong duals';
}

const METHODS = [
  ['sparse factors', { load: (program) => new SimplexModel(program) }],
  ['SIMD instructions wherever they can be used', { load: (program) => new HybridModel(program, 0) }],
];

describe.each(METHODS)('against HiGHS on random degenerate LPs, with %s', (_, engine) => {
  it.each([
    [4, 5, 0.4, 150],
    [15, 20, 0.3, 60],
    [40, 150, 0.1, 15],
  ])('%i rows and %i columns: cold, then warm after changes of costs and bounds', (m, n, density, count) => {
    const verdicts = new Set();
    for (let seed = 0; seed < count; seed++) {
      const lp = randomLp(seed, m, n, density);
      const objectives = [lp.vector(0.7), lp.vector(0.7)];
      const model = load(lp, objectives, engine);
      let weights = [1, 1];
      for (let step = 0; step < 6; step++) {
        verdicts.add(
          verdict(
            model,
            lp,
            objectives[0].map((cost, j) => weights[0] * cost + weights[1] * objectives[1][j]),
          ),
        );
        const [bounds, method] = step % 4 === 0 ? [lp.rows, 'setRowBounds'] : [lp.columns, 'setColumnBounds'];
        const i = lp.pick([...bounds.keys()]);
        const centre = bounds[i].find(Number.isFinite) ?? 0;
        if (step % 2 === 0)
          model[method](
            i,
            ...(bounds[i] = lp.pick([
              [centre + 1, centre + 2],
              [-Infinity, centre],
              [centre, centre],
              [centre - 4, Infinity],
            ])),
          );
        else model.setWeights(Float64Array.from((weights = [lp.pick([0, 1, 1.01]), lp.pick([-1, 0.99, 2])])));
      }
    }
    expect(verdicts).toEqual(new Set(['optimal', 'infeasible', 'unbounded']));
  });

  it('through many small changes of weights, where most columns are screened out', () => {
    const lp = randomLp(1, 10, 300, 0.3);
    const objectives = [lp.vector(), lp.vector()].map((row) => row.map((cost, j) => cost + Math.sin(j * cost)));
    const model = load(lp, objectives, engine);
    for (let step = 0; step <= 60; step++) {
      const weight = 0.4 + step / 1000;
      model.setWeights(Float64Array.of(weight, 1 - weight));
      expect(
        verdict(
          model,
          lp,
          objectives[0].map((cost, j) => weight * cost + (1 - weight) * objectives[1][j]),
        ),
      ).toBe('optimal');
    }
  });

  it('with rows and columns in units from 1e-6 to 1e6', () => {
    for (let seed = 0; seed < 60; seed++) {
      const lp = randomLp(seed, 8, 10, 0.5);
      const costs = lp.vector();
      const [row, column] = [lp.rows, lp.columns].map((list) => list.map(() => lp.pick([1e-6, 1e-3, 1, 1e4, 1e6])));
      const scaled = {
        A: lp.A.map((entries, i) => entries.map((entry, j) => entry * row[i] * column[j])),
        rows: lp.rows.map((bounds, i) => bounds.map((bound) => bound * row[i])),
        columns: lp.columns.map((bounds, j) => bounds.map((bound) => bound / column[j])),
      };
      const scaledCosts = costs.map((cost, j) => cost * column[j]);
      const model = load(scaled, [scaledCosts], engine);
      const status = model.solve();
      const answer = expected(lp, costs);
      const agrees = status !== 'optimal' || near(dot(scaledCosts, read(model, 'readSolution', 10)), answer.value);
      expect([status, agrees], `seed ${seed}`).toEqual([answer.status, true]);
    }
  });

  it('in lexicographic order, and back', () => {
    for (let seed = 1; seed < 90; seed += 3) {
      const lp = randomLp(seed, 6, 12, 0.4);
      const objectives = [lp.vector(0.2), lp.vector(0.3), lp.vector()];
      if (expected(lp, objectives[0]).status !== 'optimal') continue;
      const model = load(lp, objectives, engine);
      const face = { ...lp, A: [...lp.A], rows: [...lp.rows] };
      model.setWeights(Float64Array.of(1, 0, 0));
      objectives.forEach((costs, level) => {
        if (level === 0 || model.breakTies(new Float64Array(3).fill(1, level, level + 1))) model.solve();
        const x = read(model, 'readSolution', 12);
        const { value } = expected(face, costs);
        expect(Math.abs(dot(costs, x) - value) + violation(face, x), `seed ${seed}`).toBeLessThan(1e-6);
        face.A.push(costs);
        face.rows.push([-Infinity, value + 1e-10]);
      });
      model.setWeights(Float64Array.of(0, 0, 1));
      expect(verdict(model, lp, objectives[2])).toBe('optimal');
    }
  });
});

describe('on LPs made to hurt', () => {
  const positive = (n) => new Array(n).fill([0, Infinity]);

  it.each([
    [
      'Beale',
      [
        [0.25, -60, -0.04, 9],
        [0.5, -90, -0.02, 3],
        [0, 0, 1, 0],
      ],
      [0, 0, 1],
      [-0.75, 150, -0.02, 6],
      -0.05,
    ],
    [
      'Kuhn',
      [
        [-2, -9, 1, 9],
        [1 / 3, 1, -1 / 3, -2],
        [2, 3, -1, -12],
      ],
      [0, 0, 2],
      [-2, -3, 1, 12],
      -2,
    ],
    [
      'Chvátal',
      [
        [0.5, -5.5, -2.5, 9],
        [0.5, -1.5, -0.5, 1],
        [1, 0, 0, 0],
      ],
      [0, 0, 1],
      [-10, 57, 9, 24],
      -1,
    ],
  ])("does not cycle on %s's example", (_, A, b, costs, optimum) => {
    const model = load({ A, rows: b.map((upper) => [-Infinity, upper]), columns: positive(4) }, [costs]);
    expect(model.solve()).toBe('optimal');
    expect(dot(costs, read(model, 'readSolution', 4))).toBeCloseTo(optimum, 12);
  });

  it('leaves a vertex where all of 80 rows meet', () => {
    const { A, vector } = randomLp(5, 80, 60, 0.3);
    const lp = { A, rows: A.map(() => [-Infinity, 0]), columns: A[0].map(() => [0, 1]) };
    const costs = vector();
    expect(verdict(load(lp, [costs]), lp, costs)).toBe('optimal');
  });

  it('repairs a singular basis', () => {
    const lp = {
      A: [
        [1, 2, 1],
        [2, 4, 1],
      ],
      rows: [
        [-Infinity, 4],
        [-Infinity, 6],
      ],
      columns: positive(3),
    };
    const model = load(lp, [[-3, -1, -2]]);
    model.restoreBasis(Uint8Array.of(0, 0, 1, 2, 2));
    expect(verdict(model, lp, [-3, -1, -2])).toBe('optimal');
  });

  it('accepts equalities that agree only up to the rounding of their data, and no more', () => {
    const lp = (second) => ({
      A: [
        [3, 3],
        [1, 1],
      ],
      rows: [
        [1, 1],
        [second, second],
      ],
      columns: positive(2),
    });
    expect([0.3333333333, 0.33333].map((second) => load(lp(second), [[1, 2]]).solve())).toEqual([
      'optimal',
      'infeasible',
    ]);
  });
});

describe('the model', () => {
  it('needs no row in the basis for a one-entry row, and still gives its dual', () => {
    const model = load(
      {
        A: [
          [-2, 0],
          [0, 4],
        ],
        rows: [
          [-6, 10],
          [2, Infinity],
        ],
        columns: [
          [0, 9],
          [0, 9],
        ],
      },
      [[-1, 1]],
    );
    expect([model.solve(), model.saveBasis().length]).toEqual(['optimal', 2]);
    expect([read(model, 'readSolution', 2), read(model, 'readDuals', 2)]).toEqual([
      [3, 0.5],
      [0.5, 0.25],
    ]);
  });

  it('restarts from a saved basis without a pivot', () => {
    const lp = randomLp(4, 15, 20, 0.3);
    const costs = lp.vector();
    const [first, second] = [load(lp, [costs]), load(lp, [costs])];
    expect(first.solve()).toBe('optimal');
    second.restoreBasis(first.saveBasis());
    expect([verdict(second, lp, costs), second.pivots]).toEqual(['optimal', 0]);
  });

  it('carries on after a pause', () => {
    const lp = randomLp(4, 40, 150, 0.1);
    const costs = lp.vector();
    const model = load(lp, [costs]);
    expect([model.solve(() => true), model.solve(() => true)]).toEqual(['paused', 'paused']);
    expect(verdict(model, lp, costs)).toBe('optimal');
  });

  it('refuses what makes no sense', () => {
    const model = load({ A: [], rows: [], columns: [[0, 1]] }, [[1]]);
    expect(() => read(model, 'readSolution', 1)).toThrow('the LP is unsolved');
    expect(() => model.setColumnBounds(1, 0, 1)).toThrow(RangeError);
    expect(() => model.setColumnBounds(0, NaN, 1)).toThrow(RangeError);
    expect(() => model.setWeights(Float64Array.of(NaN))).toThrow(RangeError);
    expect(() => model.setObjectives(sparse([[1, 2]], 2))).toThrow(RangeError);
    expect(() => model.restoreBasis(Uint8Array.of(0))).toThrow('another program');
  });
});
