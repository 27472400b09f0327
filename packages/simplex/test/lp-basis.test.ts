// Bases that pass between the engines. Optimal values come from a cold solve of the LP's text; vertices from elimination.
import { seededRandom } from '@molp/core-linalg';
import { describe, expect, it } from 'vitest';
import { HybridModel } from '../src/hybrid-model.js';
import { SimplexModel } from '../src/sparse/simplex-model.js';
import { dot, expected, load, randomLp, read } from './lp.js';
import { loadUnguarded } from '../../highs/src/engine.js';

const [BASIC, AT_LOWER, AT_UPPER, FREE] = [0, 1, 2, 3];
const ENGINES = {
  sparse: { load: (program) => new SimplexModel(program) },
  simd: { load: (program) => new HybridModel(program, 0) },
  highs: await loadUnguarded(),
};
const NAMES = Object.keys(ENGINES);

/** LPs with an optimum. They have ranges, equalities, free columns, and many rows with one entry. */
const CASES = Array.from({ length: 300 }, (_, seed) => {
  const lp = randomLp(seed, 10, 12, seed % 2 ? 0.12 : 0.25);
  const costs = lp.vector(0.7);
  return { seed, lp, costs, ...expected(lp, costs) };
}).filter(({ status }) => status === 'optimal');

const valueOf = (model, costs) => dot(costs, read(model, 'readSolution', costs.length));

function solved(lp, objectives, name) {
  const model = load(lp, objectives, ENGINES[name]);
  model.setWeights(new Float64Array(objectives.length).fill(1, 0, 1));
  expect(model.solve()).toBe('optimal');
  return model;
}

/** The point at which the nonbasic rows and columns are on their bounds, by Gauss-Jordan elimination. */
function vertexOf({ A, rows, columns }, basis) {
  const level = (bounds, status) => (status === FREE ? 0 : bounds[status - 1]);
  const unit = (j) => columns.map((_, k) => Number(j === k));
  const system = [
    ...columns.flatMap((bounds, j) =>
      basis.columns[j] === BASIC ? [] : [[...unit(j), level(bounds, basis.columns[j])]],
    ),
    ...rows.flatMap((bounds, i) => (basis.rows[i] === BASIC ? [] : [[...A[i], level(bounds, basis.rows[i])]])),
  ];
  expect(system).toHaveLength(columns.length);
  columns.forEach((_, j) => {
    const [pivot, ...rest] = system.splice(j).sort((a, b) => Math.abs(b[j]) - Math.abs(a[j]));
    const eliminate = (row) => row.map((entry, k) => entry - (row[j] * pivot[k]) / pivot[j]);
    system.splice(0, j, ...system.map(eliminate), pivot, ...rest.map(eliminate));
  });
  return system.map((row, j) => row.at(-1) / row[j]);
}

const closeTo = (x) => x.map((value) => expect.closeTo(value, 7));

describe.each(NAMES)('the basis that %s reads', (name) => {
  it('is that of its solution, and has one-entry rows that bind', () => {
    let binding = 0;
    for (const { seed, lp, costs } of CASES) {
      const model = solved(lp, [costs], name);
      const basis = model.readBasis();
      expect(vertexOf(lp, basis), `seed ${seed}`).toEqual(closeTo(read(model, 'readSolution', 12)));
      binding += lp.A.filter((row, i) => row.filter(Boolean).length === 1 && basis.rows[i] !== BASIC).length;
    }
    expect(binding).toBeGreaterThan(30);
  });

  it('is that of its solution after a tie-break, which reading does not end', () => {
    let ties = 0;
    for (const { seed, lp, costs, value } of CASES) {
      const model = solved(lp, [costs, lp.columns.map((_, j) => Math.sin(seed + j))], name);
      if (!model.breakTies(Float64Array.of(0, 1))) continue;
      const first = model.readBasis();
      if (model.solve() !== 'optimal') continue;
      ties++;
      expect(dot(costs, vertexOf(lp, first)), `seed ${seed}`).toBeCloseTo(value, 7);
      expect(vertexOf(lp, model.readBasis()), `seed ${seed}`).toEqual(closeTo(read(model, 'readSolution', 12)));
      expect([model.solve(), valueOf(model, costs)]).toEqual(['optimal', expect.closeTo(value, 7)]);
    }
    expect(ties).toBeGreaterThan(20);
  });

  it('is a basis or nothing before a solve, and after a change of bounds', () => {
    const { lp, costs } = CASES[0];
    const changed = solved(lp, [costs], name);
    changed.setColumnBounds(0, ...lp.columns[0]);
    for (const model of [load(lp, [costs], ENGINES[name]), changed]) {
      const basis = model.readBasis();
      expect(!basis || vertexOf(lp, basis).every(Number.isFinite)).toBe(true);
    }
  });
});

describe.each(NAMES.flatMap((from) => NAMES.map((to) => [from, to])))('an optimal basis from %s to %s', (from, to) => {
  it('needs no pivot', () => {
    for (const { seed, lp, costs, value } of CASES) {
      const model = load(lp, [costs], ENGINES[to]);
      model.startFrom(solved(lp, [costs], from).readBasis());
      const found = [model.solve(), valueOf(model, costs), model.pivots];
      expect(found, `seed ${seed}`).toEqual(['optimal', expect.closeTo(value, 7), 0]);
    }
  });

  it('needs none when it is padded for a program with the objectives as rows', () => {
    for (const { seed, lp, costs, value } of CASES) {
      const other = lp.columns.map((_, j) => j % 3);
      // The new columns are y1, y2 and z >= 0. The last two rows are slack, and one of them has one entry.
      const zeros = costs.map(() => 0);
      const larger = {
        A: [
          ...lp.A.map((row) => [...row, 0, 0, 0]),
          [...costs, -1, 0, 0],
          [...other, 0, -1, 0],
          [...zeros, 1, 0, -1],
          [...zeros, -2, 0, 0],
        ],
        rows: [...lp.rows, [0, 0], [0, 0], [-Infinity, value + 1], [-2 * (value + 5), Infinity]],
        columns: [...lp.columns, [-Infinity, Infinity], [-Infinity, Infinity], [0, Infinity]],
      };
      const largerCosts = [...zeros, 1, 0, 1];
      const { columns, rows } = solved(lp, [costs], from).readBasis();
      const model = load(larger, [largerCosts], ENGINES[to]);
      model.startFrom({
        columns: Uint8Array.of(...columns, BASIC, BASIC, AT_LOWER),
        rows: Uint8Array.of(...rows, AT_LOWER, AT_UPPER, BASIC, BASIC),
      });
      const found = [model.solve(), valueOf(model, largerCosts), model.pivots];
      expect(found, `seed ${seed}`).toEqual(['optimal', expect.closeTo(value, 7), 0]);
    }
  });
});

describe.each(NAMES)('%s', (name) => {
  it('reaches the optimum from any statuses at all', () => {
    const random = seededRandom(1);
    for (const { seed, lp, costs, value } of CASES) {
      const model = load(lp, [costs], ENGINES[name]);
      for (const basicShare of [0, 1, 0.2, 0.45, 0.8]) {
        const statuses = (list) => Uint8Array.from(list, () => (random() < basicShare ? BASIC : 1 + 4 * random()));
        model.startFrom({ columns: statuses(lp.columns), rows: statuses(lp.rows) });
        expect([model.solve(), valueOf(model, costs)], `seed ${seed}`).toEqual(['optimal', expect.closeTo(value, 7)]);
      }
    }
  });

  it('ends a tie-break that was not solved', () => {
    for (const { seed, lp, costs, value } of CASES) {
      const model = solved(lp, [costs, costs.map((_, j) => j)], name);
      const basis = model.readBasis();
      model.breakTies(Float64Array.of(0, 1));
      model.startFrom(basis);
      model.setWeights(Float64Array.of(1, 0));
      expect([model.solve(), valueOf(model, costs)], `seed ${seed}`).toEqual(['optimal', expect.closeTo(value, 7)]);
    }
  });

  it('takes a basis for a program without rows', () => {
    const model = load({ A: [], rows: [], columns: [[1, 2]] }, [[-1]], ENGINES[name]);
    model.startFrom({ columns: Uint8Array.of(BASIC), rows: new Uint8Array(0) });
    expect([model.solve(), valueOf(model, [-1]), [...model.readBasis().columns]]).toEqual(['optimal', -2, [AT_UPPER]]);
  });

  it('refuses a basis of another size', () => {
    const model = load(CASES[0].lp, [CASES[0].costs], ENGINES[name]);
    expect(() => model.startFrom({ columns: new Uint8Array(12), rows: new Uint8Array(9) })).toThrow(RangeError);
  });
});

it('starts the relaxation of an integer program from a basis, and reads one', () => {
  // The rows of an assignment problem make every vertex whole.
  const cells = Array.from({ length: 25 }, (_, j) => [Math.floor(j / 5), 5 + (j % 5)]);
  const A = Array.from({ length: 10 }, (_, i) => cells.map((cell) => Number(cell.includes(i))));
  const lp = { A, rows: A.map(() => [1, 1]), columns: cells.map(() => [0, 1]) };
  const costs = cells.map((_, j) => Math.sin(j * j));
  const model = load({ ...lp, integer: new Uint8Array(25).fill(1) }, [costs], ENGINES.highs);
  model.startFrom(solved(lp, [costs], 'sparse').readBasis());
  const { value } = expected(lp, costs);
  expect([model.solve(), valueOf(model, costs), model.pivots]).toEqual(['optimal', expect.closeTo(value, 7), 0]);
  expect(vertexOf(lp, model.readBasis())).toEqual(closeTo(read(model, 'readSolution', 25)));
});

it("reads the relaxation's basis after a search for whole values", () => {
  const lp = {
    A: [[2, 3]],
    rows: [[-Infinity, 7]],
    columns: [
      [0, 9],
      [0, 9],
    ],
  };
  const model = load({ ...lp, integer: Uint8Array.of(1, 1) }, [[-1, -1]], ENGINES.highs);
  expect([model.solve(), valueOf(model, [-1, -1])]).toEqual(['optimal', -3]);
  expect(vertexOf(lp, model.readBasis())).toEqual(closeTo([3.5, 0]));
});
