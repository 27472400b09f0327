import { seededRandom, transpose } from '@molp/core-linalg';
import { describe, expect, it } from 'vitest';
import { Tableau, TableauDual } from '../src/internal.js';
import { dot, expected, provedBound, sparse, violation } from './lp.js';

const [M, N] = [4, 8];
const list = (length, make) => Array.from({ length }, (_, at) => make(at));
const seeds = (count) => list(count, (seed) => seed);

/** A feasible LP with bounded columns, and a tableau of it that is ready to be solved. */
function open(seed) {
  const random = seededRandom(seed + 1);
  const draw = (least, most) => least + Math.floor(random() * (most - least + 1));
  const columns = list(N, () => [draw(-3, 0), draw(1, 4)]);
  const point = columns.map(([lower, upper]) => draw(lower, upper));
  const A = list(M, () => list(N, () => (draw(0, 3) ? draw(-6, 6) : 0)));
  const rows = A.map((row) => [-1, 1].map((side) => dot(row, point) + side * [0, 2, 5, Infinity][draw(0, 3)]));
  const costs = list(N, () => draw(-9, 9));
  const [lower, upper] = [0, 1].map((side) => Float64Array.from([...columns, ...rows], (range) => range[side]));
  const [scale, reach] = [1, 1e4].map((size) => new Float64Array(N + M).fill(size));
  const program = { rows: transpose(sparse(A, N)), lower, upper, scale, reach };
  const tableau = new Tableau(program);
  tableau.reset();
  tableau.setCosts(Float64Array.from(costs));
  const bound = (j, range) => ([lower[j], upper[j]] = columns[j] = range);
  return { lp: { A, rows, columns }, costs, program, tableau, dual: new TableauDual(program), bound, draw };
}

/** Solves, and checks the answer by its certificate: a solution and duals of one value, or Farkas's proof. */
function provedStatus({ lp, costs, dual, tableau }) {
  const status = dual.solve(tableau, Infinity);
  const duals = new Float64Array(M);
  if (status === 'infeasible') {
    dual.readDualRay(tableau, duals);
    expect(
      provedBound(
        lp,
        list(N, () => 0),
        [...duals],
      ),
    ).toBeGreaterThan(1e-6);
    return status;
  }
  const x = Float64Array.from(lp.columns, ([lower]) => lower);
  tableau.readSolution(x);
  tableau.readDuals(duals);
  expect(status).toBe('optimal');
  expect(violation(lp, [...x])).toBeLessThan(1e-7);
  expect(tableau.objective).toBeCloseTo(dot(costs, x), 7);
  expect(provedBound(lp, costs, [...duals])).toBeCloseTo(dot(costs, x), 7);
  return status;
}

describe('the dual method on a tableau', () => {
  it('proves an optimum, and another after new costs', () => {
    for (const seed of seeds(100)) {
      const state = open(seed);
      expect(provedStatus(state)).toBe('optimal');
      const costs = list(N, () => state.draw(-9, 9));
      state.tableau.setCosts(Float64Array.from(costs));
      expect(provedStatus({ ...state, costs })).toBe('optimal');
    }
  });

  it.each(['in place', 'in copies'])('proves each answer as columns are fixed, narrowed %s', (where) => {
    const statuses = new Set();
    for (const seed of seeds(100)) {
      const state = open(seed);
      let status = provedStatus(state);
      for (let j = 0; j < N && status === 'optimal'; j++) {
        const value = state.draw(...state.lp.columns[j]);
        state.bound(j, [value, value]);
        const child = where === 'in place' ? state.tableau : new Tableau(state.program);
        child.narrow(
          state.tableau,
          Uint8Array.from(state.lp.rows, ([lower, upper]) => Number(lower === -Infinity && upper === Infinity)),
        );
        state.tableau = child;
        statuses.add((status = provedStatus(state)));
      }
    }
    expect(statuses).toEqual(new Set(['optimal', 'infeasible']));
  });

  it('leaves a tableau fit for the other branch after a copy has been solved', () => {
    for (const seed of seeds(50)) {
      const state = open(seed);
      expect(provedStatus(state)).toBe('optimal');
      const [lower, upper] = state.lp.columns[0];
      const child = new Tableau(state.program);
      state.bound(0, [lower, lower]);
      child.narrow(state.tableau, new Uint8Array(M));
      const below = provedStatus({ ...state, tableau: child });
      state.bound(0, [lower + 1, upper]);
      expect([below, provedStatus(state)]).toContain('optimal');
    }
  });

  it('stops beyond a cutoff only if the optimum is beyond it', () => {
    for (const seed of seeds(30)) {
      const { lp, costs } = open(seed);
      const { value } = expected(lp, costs);
      const statuses = [value - 0.01, value + 0.01].map((cutoff) => {
        const { dual, tableau } = open(seed);
        return dual.solve(tableau, cutoff);
      });
      expect(statuses).toEqual(['beyond', 'optimal']);
    }
  });
});
