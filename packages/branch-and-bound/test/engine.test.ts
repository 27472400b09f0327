import { describe, expect, it } from 'vitest';
import { branchAndBound } from '../src/index.js';
import {
  arraysOf,
  costsOf,
  dot,
  drawing,
  enumerate,
  hardKnapsack,
  incumbentOf,
  KINDS,
  knapsackOptimum,
  leastOf,
  list,
  load,
  optimumFaults,
  randomProgram,
  rangeAround,
  seeds,
  solutionFaults,
  solutionOf,
  sparse,
  type Program,
  type Range,
} from './programs.js';

const ONES = [1, 1, 1];
const FREE: Range = [-Infinity, Infinity];
const POSITIVE: Range = [0, Infinity];

describe.each(KINDS)('%s programs', (kind) => {
  it('have the optimum that enumeration finds, with whole or decimal weights', () => {
    for (const seed of seeds(60)) {
      const draw = drawing(seed);
      const program = randomProgram(draw, kind);
      const weights = list(3, () => draw(0, 30) / [1, 10, 7][seed % 3]);
      const model = load(program);
      model.setWeights(Float64Array.from(weights));
      expect(optimumFaults(model, program, weights)).toEqual([]);
    }
  });

  it('stay right while weights, rows and columns change on one model', () => {
    const feasible = seeds(8).flatMap((seed) => {
      const draw = drawing(100 + seed);
      const program = randomProgram(draw, kind);
      const first = structuredClone(program);
      const model = load(program);
      let weights = ONES;
      return list(40, () => {
        const [change, i, j] = [draw(0, 5), draw(0, program.rows.length - 1), draw(0, program.columns.length - 1)];
        if (change === 0) model.setWeights(Float64Array.from((weights = list(3, () => draw(-1, 5)))));
        else if (change < 4) {
          const point = first.columns.map((range) => draw(...range));
          program.rows[i] = [FREE, first.rows[i], rangeAround(draw, dot(program.A[i], point))][change - 1];
          model.setRowBounds(i, ...program.rows[i]);
        } else {
          const lower = draw(...first.columns[j]);
          program.columns[j] = change === 4 ? first.columns[j] : [lower, lower + draw(0, 1)];
          model.setColumnBounds(j, ...program.columns[j]);
        }
        expect(optimumFaults(model, program, weights)).toEqual([]);
        return enumerate(program).length > 0;
      });
    });
    expect(feasible).toContain(false);
    expect(feasible.filter(Boolean).length).toBeGreaterThan(100);
  });

  it('have no solution under a cutoff below the optimum, which holds for one solve', () => {
    for (const seed of seeds(20)) {
      const program = randomProgram(drawing(seed), kind);
      const least = leastOf(enumerate(program), costsOf(program, ONES));
      const model = load(program);
      for (const [below, above] of [
        [0.01, kind === 'mixed' ? 1e-6 : 0],
        [1, 5],
      ]) {
        model.limitSearch({ cutoff: least + above });
        expect(optimumFaults(model, program, ONES)).toEqual([]);
        model.limitSearch({ cutoff: least - below });
        expect(model.solve()).toBe('infeasible');
        expect(optimumFaults(model, program, ONES)).toEqual([]);
      }
    }
  });

  it('break ties in lexicographic order, until the weights are set', () => {
    let broken = 0;
    for (const seed of seeds(30)) {
      const program = randomProgram(drawing(seed), kind, 1);
      const model = load(program);
      let tied = enumerate(program);
      program.C.forEach((costs, k) => {
        const weights = Float64Array.from(ONES, (_, l) => Number(l === k));
        if (k === 0) model.setWeights(weights);
        else model.breakTies(weights);
        const least = leastOf(tied, costs);
        const best = tied.filter((x) => dot(costs, x) < least + 1e-9);
        if (k > 0 && best.length < tied.length) broken++;
        tied = best;
        expect(model.solve()).toBe('optimal');
        const x = solutionOf(model, program);
        expect(solutionFaults(program, x)).toEqual([]);
        for (const level of program.C.slice(0, k + 1)) expect(dot(level, x)).toBeCloseTo(dot(level, tied[0]), 6);
      });
      model.setWeights(Float64Array.of(0, 0, 1));
      expect(optimumFaults(model, program, [0, 0, 1])).toEqual([]);
    }
    expect(broken).toBeGreaterThan(5);
  });
});

describe('a long search', () => {
  it.each([{ gap: 25 }, { relativeGap: 0.05 }])('ends within %o of a bound that holds', (limits) => {
    const proved = seeds(5).map((seed) => {
      const program = hardKnapsack(seed);
      const least = knapsackOptimum(program, program.C[0]);
      const model = load(program);
      model.setWeights(Float64Array.of(1, 0));
      model.limitSearch(limits);
      expect(model.solve()).toBe('optimal');
      const [x, bound] = [solutionOf(model, program), model.readBound()];
      const value = dot(program.C[0], x);
      expect(solutionFaults(program, x)).toEqual([]);
      expect(bound).toBeLessThanOrEqual(least);
      expect(value - bound).toBeLessThanOrEqual(limits.gap ?? limits.relativeGap * -value);

      expect(model.solve()).toBe('optimal');
      expect([dot(program.C[0], solutionOf(model, program)), model.readBound()]).toEqual([least, least]);
      return bound === least;
    });
    expect(proved).toContain(false);
  });

  it('pauses with a feasible incumbent and a bound, which only improve', () => {
    const paused = seeds(6).map((seed) => {
      const program = hardKnapsack(seed);
      const least = knapsackOptimum(program, program.C[0]);
      const model = load(program);
      model.setWeights(Float64Array.of(1, 0));
      let [bound, value] = [-Infinity, Infinity];
      while (model.solve(() => true) === 'paused') {
        expect(model.readBound()).toBeGreaterThanOrEqual(bound);
        expect((bound = model.readBound())).toBeLessThanOrEqual(least);
        const x = incumbentOf(model, program);
        if (!x) continue;
        expect(solutionFaults(program, x)).toEqual([]);
        expect(dot(program.C[0], x)).toBeLessThanOrEqual(value);
        value = dot(program.C[0], x);
      }
      expect(dot(program.C[0], solutionOf(model, program))).toBe(least);
      return Number.isFinite(value - bound);
    });
    expect(paused).toContain(true);
  });

  it('keeps its cutoff through pauses', () => {
    const program = hardKnapsack(0);
    const model = load(program);
    model.setWeights(Float64Array.of(1, 0));
    model.limitSearch({ cutoff: knapsackOptimum(program, program.C[0]) - 1 });
    const statuses = new Set([model.solve(() => true), model.solve()]);
    expect([...statuses]).toEqual(['paused', 'infeasible']);
  });

  it('is given up for a new question at a pause', () => {
    const program = hardKnapsack(0);
    const model = load(program);
    model.setWeights(Float64Array.of(1, 0));
    expect(model.solve(() => true)).toBe('paused');
    program.rows[0][1] = 60;
    model.setRowBounds(0, ...program.rows[0]);
    expect([incumbentOf(model, program), model.readBound()]).toEqual([undefined, -Infinity]);
    expect(model.solve()).toBe('optimal');
    expect(dot(program.C[0], solutionOf(model, program))).toBe(knapsackOptimum(program, program.C[0]));
  });

  it.each(seeds(4))('finds the optimum of a knapsack with 300 columns (%i)', (seed) => {
    const draw = drawing(seed);
    const A = list(2, () => list(300, () => draw(1, 20)));
    const C = [A[0].map((weight, j) => -weight - A[1][j] - draw(0, 30))];
    const program: Program = { A, C, rows: A.map(() => [-Infinity, 150]), columns: list(300, () => [0, 1]) };
    const model = load(program);
    expect(model.solve()).toBe('optimal');
    expect(solutionFaults(program, solutionOf(model, program))).toEqual([]);
    expect(dot(C[0], solutionOf(model, program))).toBe(knapsackOptimum(program, C[0]));
  });
});

describe('a start', () => {
  const program: Program = {
    A: [[2, 3, 4]],
    C: [[-3, -4, -6]],
    rows: [[-Infinity, 9]],
    columns: list(3, () => [0, 2]),
  };

  it.each([
    ['is not the best', [1, 0, 0]],
    ['breaks a row', [2, 2, 2]],
    ['breaks a bound', [-2, 0, 3]],
    ['is not whole', [0.5, 0, 2]],
  ])('that %s does not change the optimum', (_, start) => {
    const model = load(program);
    model.limitSearch({ start: Float64Array.from(start) });
    expect(optimumFaults(model, program, [1])).toEqual([]);
  });

  it('that is within the gap is the answer', () => {
    const model = load(program);
    model.limitSearch({ start: Float64Array.of(1, 0, 0), gap: 100 });
    expect([model.solve(), solutionOf(model, program)]).toEqual(['optimal', [1, 0, 0]]);
  });
});

describe('a program without an optimum', () => {
  it.each<[string, number[], Range, Range]>([
    ['an even sum that must be odd', [2, 4], [7, 7], [0, 9]],
    ['the same without bounds', [2, -4], [7, 7], FREE],
    ['a row between two whole numbers', [1, -1], [0.25, 0.75], POSITIVE],
    ['columns between two whole numbers', [1, 1], FREE, [0.2, 0.8]],
    ['a sum that no choice makes', [5, 7], [23, 23], POSITIVE],
  ])('is infeasible with %s', (_, row, range, column) => {
    const model = load({ A: [row], C: [[-1, -1]], rows: [range], columns: [column, column] });
    expect(model.solve()).toBe('infeasible');
  });

  it.each([false, true])('is unbounded with a solution and a ray (mixed: %s)', (mixed) => {
    const program: Program = { A: [[3, -5]], C: [[-2, 1]], rows: [[1, 1]], columns: [POSITIVE, POSITIVE], mixed };
    const model = load(program);
    expect(model.solve()).toBe('unbounded');
    expect(solutionFaults(program, solutionOf(model, program))).toEqual([]);
    const ray = new Float64Array(2);
    model.readRay(ray);
    expect(ray[0]).toBeGreaterThan(0);
    expect(ray[1] / ray[0]).toBeCloseTo(3 / 5, 12);

    program.columns[0] = [0, 20];
    model.setColumnBounds(0, 0, 20);
    expect(optimumFaults(model, program, [1], { ...program, columns: list(2, () => [0, 20]) })).toEqual([]);
  });
});

describe('hard numbers', () => {
  it.each([1e10, Infinity])('integer columns may have the bound %d', (upper) => {
    for (const seed of seeds(20)) {
      const draw = drawing(seed);
      const A = list(2, () => list(3, () => draw(3, 9)));
      const C = [list(3, () => draw(1, 20))];
      const program: Program = {
        A,
        C,
        rows: A.map(() => [draw(10, 24), Infinity]),
        columns: list(3, () => [0, upper]),
      };
      expect(optimumFaults(load(program), program, [1], { ...program, columns: list(3, () => [0, 8]) })).toEqual([]);
    }
  });

  it('an optimum may lie at a bound of 1e10', () => {
    const program: Program = { A: [[3, -7]], C: [[-1, 0]], rows: [[0, 0]], columns: list(2, () => [0, 1e10]) };
    const model = load(program);
    const sevens = Math.floor(1e10 / 7);
    expect([model.solve(), solutionOf(model, program)]).toEqual(['optimal', [7 * sevens, 3 * sevens]]);
  });

  it.each([1e6, 1e9, 1e12].flatMap((M) => [false, true].map((mixed) => ({ M, mixed }))))(
    'a big M lets no amount skip its set-up: %o',
    ({ M, mixed }) => {
      for (const seed of seeds(10)) {
        const draw = drawing(seed);
        const program: Program = {
          A: [
            [-M, 0, 1, 0],
            [0, -M, 0, 1],
            [0, 0, draw(2, 5), draw(2, 5)],
          ],
          C: [[draw(10, 60), draw(10, 60), draw(1, 9), draw(1, 9)]],
          rows: [
            [-Infinity, 0],
            [-Infinity, 0],
            [draw(1, 20), Infinity],
          ],
          columns: [[0, 1], [0, 1], POSITIVE, POSITIVE],
          mixed,
        };
        expect(
          optimumFaults(load(program), program, [1], { ...program, columns: list(4, (j) => [0, j < 2 ? 1 : 10]) }),
        ).toEqual([]);
      }
    },
  );

  it('rows of seven digits are met to the unit', () => {
    for (const seed of seeds(60)) {
      const draw = drawing(seed);
      const A = list(2, () => list(9, () => (seed % 2 ? draw(1e6, 9999999) : 3e6 * draw(1, 3) + draw(0, 2))));
      const point = list(9, () => draw(0, 1));
      const [first, second] = A.map((row) => dot(row, point) - draw(0, 1));
      const rows: Range[] = [
        [-Infinity, first],
        [second, seed % 3 ? Infinity : second],
      ];
      const program: Program = {
        A,
        C: [A[0].map((entry) => draw(0, 2) - entry)],
        rows,
        columns: list(9, () => [0, 1]),
      };
      expect(optimumFaults(load(program), program, [1])).toEqual([]);
    }
  });
});

describe('the engine', () => {
  it("leaves the program's arrays as they were", () => {
    const program = randomProgram(drawing(1), 'general');
    const arrays = arraysOf(program);
    const model = load(program, () => branchAndBound.load(arrays));
    model.setRowBounds(0, -50, 50);
    model.setColumnBounds(0, -1, 7);
    model.solve();
    expect(arrays).toEqual(arraysOf(program));
  });

  it('takes new objectives', () => {
    const program = randomProgram(drawing(2), 'binary');
    const model = load(program);
    expect(optimumFaults(model, program, ONES)).toEqual([]);
    const C = [program.C[0].map((cost) => -cost / 10)];
    model.setObjectives(sparse(C));
    expect(optimumFaults(model, { ...program, C }, [1])).toEqual([]);
  });

  it('solves a program without integer columns as an LP', () => {
    const program: Program = { A: [[2, 4]], C: [[-1, -1]], rows: [[0, 7]], columns: [POSITIVE, POSITIVE] };
    const model = load(program, (arrays) => branchAndBound.load({ ...arrays, integer: undefined }));
    expect([model.solve(), solutionOf(model, program)]).toEqual(['optimal', [3.5, 0]]);
  });
});
