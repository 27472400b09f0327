// Dense LPs for tests, their answers from HiGHS, and checks of certificates by plain arithmetic.
import { seededRandom, SparseBuilder } from '@molp/core-linalg';
import loadHighs from 'highs';
import { simplex } from '../src/index.js';

const highs = await loadHighs();

export const dot = (a, b) => a.reduce((sum, entry, i) => sum + entry * b[i], 0);

export function sparse(rows, columns) {
  const builder = new SparseBuilder();
  rows.forEach((row, i) => row.forEach((value, j) => builder.add(i, j, value)));
  return builder.build(rows.length, columns);
}

/** `lp` is `{ A, rows, columns }`, with `[lower, upper]` for each row and column. */
export function load({ A, rows, columns, integer }, objectives, engine = simplex) {
  const side = (bounds, s) => Float64Array.from(bounds, (pair) => pair[s]);
  const model = engine.load({
    A: sparse(A, columns.length),
    rowLower: side(rows, 0),
    rowUpper: side(rows, 1),
    columnLower: side(columns, 0),
    columnUpper: side(columns, 1),
    integer,
  });
  model.setObjectives(sparse(objectives, columns.length));
  return model;
}

export function read(model, method, length) {
  const out = new Float64Array(length);
  model[method](out);
  return [...out];
}

/** Built around a point on which many bounds meet; a few rows are then moved off it, which may leave no solution. */
export function randomLp(seed, m, n, density) {
  const random = seededRandom(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const vector = (share = 1) =>
    Array.from({ length: n }, () => (random() < share ? pick([-3, -2, -1, -1, 1, 1, 2, 5]) : 0));
  const point = vector(0.5);
  const A = Array.from({ length: m }, () => vector(density));
  const open =
    seed % 3 === 0
      ? [
          [0, Infinity],
          [Infinity, 1],
          [Infinity, Infinity],
        ]
      : [];
  const around = (value, reaches) => pick(reaches).map((reach, side) => value + (side ? reach : -reach));
  const rowReaches = [
    [0, Infinity],
    [Infinity, 0],
    [0, 0],
    [2, 3],
    [Infinity, 4],
    [Infinity, Infinity],
  ];
  return {
    A,
    rows: A.map((row) => around(dot(row, point) + (random() < 1 / m ? 15 : 0), rowReaches)),
    columns: point.map((value) => around(value, [[0, 3], [2, 0], [1, 4], [0, 9], [0, 0], ...open])),
    vector,
    pick,
  };
}

/** The status and the optimal value according to HiGHS. */
export function expected({ A, rows, columns }, costs) {
  const sum = (row) => row.map((entry, j) => `${entry < 0 ? '-' : '+'} ${Math.abs(entry)} x${j}`).join(' ');
  const bound = (value) => String(value).replace('Infinity', 'inf');
  const constraints = A.flatMap((row, i) => [
    ...(rows[i][0] > -Infinity ? [`${sum(row)} >= ${rows[i][0]}`] : []),
    ...(rows[i][1] < Infinity ? [`${sum(row)} <= ${rows[i][1]}`] : []),
  ]);
  const bounds = columns.map(([lower, upper], j) => `${bound(lower)} <= x${j} <= ${bound(upper)}`);
  const solve = (objective) =>
    highs.solve(['Minimize', sum(objective), 'Subject To', ...constraints, 'Bounds', ...bounds, 'End'].join('\n'), {
      presolve: 'off',
    });
  const { Status, ObjectiveValue } = solve(costs);
  if (Status === 'Optimal') return { status: 'optimal', value: ObjectiveValue };
  return { status: solve(costs.map(() => 0)).Status === 'Optimal' ? 'unbounded' : 'infeasible' };
}

/** The least value of `multipliers · v` for `v` within bounds. */
const least = (multipliers, bounds) =>
  multipliers.reduce((sum, y, i) => sum + (Math.abs(y) < 1e-9 ? 0 : y * bounds[i][y > 0 ? 0 : 1]), 0);

/** The lower bound on the costs that a set of duals proves. With zero costs, a positive one proves infeasibility. */
export function provedBound({ A, rows, columns }, costs, duals) {
  return (
    least(duals, rows) +
    least(
      costs.map(
        (cost, j) =>
          cost -
          dot(
            duals,
            A.map((row) => row[j]),
          ),
      ),
      columns,
    )
  );
}

/** By how much a point, or a direction, breaks the bounds. */
export function violation({ A, rows, columns }, x, isDirection = false) {
  const level = (bound) => (isDirection && Number.isFinite(bound) ? 0 : bound);
  const values = [...x, ...A.map((row) => dot(row, x))];
  return Math.max(
    0,
    ...[...columns, ...rows].flatMap(([lower, upper], i) => [level(lower) - values[i], values[i] - level(upper)]),
  );
}
