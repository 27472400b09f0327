// Small integer and mixed models that are hard on floating point. Every number is a decimal of at most 15 digits.
import { shift } from '../random-problems.js';
import { dot } from '../solution-faults.js';
import { Dice } from './dice.js';
import { Draft } from './draft.js';
import { addBox, boxed, covering, knapsack, mixed, pointOf } from './drafts.js';
import type { IntegerCase } from './reference.js';

const power = (dice: Dice, least: number, most: number): number => shift(1, dice.between(least, most));
const wide = (dice: Dice): number => dice.of([Infinity, power(dice, 9, 15), power(dice, 9, 15)]);
const noCosts = (draft: Draft): number[] => draft.signs.map(() => 0);

/** Ties, equalities, bounds that are not whole, and every status. */
function smallIntegers(dice: Dice): IntegerCase {
  const draft = boxed(dice, dice.of([1, 2, 5, 9]), dice.of([1, 2, 5]));
  if (dice.oneIn(6)) {
    const terms = dice.list(draft.columns.length, -4, 4);
    const lower = dice.of([1, 3, 0.25]);
    draft.row(terms, lower, Math.max(lower, 0.75));
  }
  if (dice.oneIn(5)) dice.of(draft.columns).lower -= 0.5;
  if (dice.oneIn(5)) dice.of(draft.columns).upper += dice.of([0.5, 0.999999]);
  const twin = draft.problem();
  if (!dice.oneIn(4)) return { problem: twin };
  // Two further variables, which can only move together.
  const [costs, reversible] = [dice.list(draft.objectives, -2, 2), dice.oneIn(3)];
  const [u, v] = [costs, noCosts(draft)].map((each) => draft.column(each, reversible ? -Infinity : 0, Infinity));
  draft.row({ [u]: 2, [v]: -3 }, 0, 0);
  return {
    problem: draft.problem(),
    twin,
    ray: { step: costs.map((cost, k) => 3 * cost * draft.signs[k]), reversible },
  };
}

function decimals(dice: Dice): IntegerCase {
  const digits = dice.between(1, 4);
  const draft = boxed(dice, dice.of([9, 3 * 10 ** digits]), dice.of([9, 3 * 10 ** digits]));
  for (const row of draft.rows) draft.shiftRow(row, -dice.between(1, digits));
  draft.signs.forEach((_, k) => draft.shiftObjective(k, -dice.between(1, digits)));
  return { problem: draft.problem() };
}

/** Rows of seven to ten digits, which a solution meets or misses by at most one unit. */
function tightRows(dice: Dice): IntegerCase {
  const draft = boxed(dice, dice.of([9, 50, 999_999]), 8, dice.between(0, 1));
  const shared = pointOf(dice, draft);
  for (let left = dice.between(1, 2); left > 0; left--) {
    const least = power(dice, 6, 9);
    // Terms that are nearly alike put many solutions near the bound.
    const common = dice.oneIn(3) ? dice.between(least, 3 * least) : 0;
    const terms = draft.columns.map(
      () =>
        dice.of([1, 1, 1, -1]) *
        (common ? common * dice.between(1, 3) + dice.between(0, 2) : dice.between(least, 10 * least - 1)),
    );
    const bound = dot(terms, dice.oneIn(3) ? pointOf(dice, draft) : shared) + dice.of([0, 0, -1, 1]);
    const side = dice.between(0, 6);
    draft.row(terms, side < 3 ? -Infinity : bound, side < 3 || side === 6 ? bound : Infinity);
  }
  return { problem: draft.problem() };
}

/** A way round a row at a price that no, some or every efficient solution pays, or just a few huge costs. */
function penalties(dice: Dice): IntegerCase {
  const draft = dice.oneIn(3) ? boxed(dice, 9, 5) : knapsack(dice);
  const penalty = power(dice, 6, 12);
  const kind = dice.of(['unpaid', 'traded', 'paid', 'costs']);
  if (kind === 'costs') {
    for (let left = dice.between(1, 3); left > 0; left--)
      dice.of(draft.columns).costs[dice.between(0, draft.objectives - 1)] =
        dice.of([1, 1, -1, 3]) * penalty + dice.of([0, 0, 1]);
    return { problem: draft.problem() };
  }
  const spared = kind === 'unpaid' ? -1 : dice.between(kind === 'paid' ? -1 : 0, draft.objectives - 1);
  const j = draft.column(
    draft.signs.map((_, k) => (k === spared ? 0 : penalty)),
    0,
    dice.of([1, 1, 2]),
  );
  const [row] = draft.rows;
  const relief = dice.between(10, 60) * (row.upper < Infinity ? -1 : 1);
  row.terms[j] = relief;
  if (kind === 'paid') {
    const tightening = relief < 0 ? -row.upper - 1 : 30;
    row.terms[j] += tightening;
    [row.lower, row.upper] = [row.lower + tightening, row.upper + tightening];
  }
  return { problem: draft.problem() };
}

/** Amounts that need a set-up. A bound, a row or only the costs keep them far below the big M. */
function bigM(dice: Dice, integer: boolean): IntegerCase {
  const draft = new Draft(dice, dice.of(integer ? [2, 2, 3, 4] : [2, 2, 2, 3]));
  const count = dice.between(2, 3);
  covering(dice, draft, count, integer ? 12 - 2 * count : 30, integer);
  const amounts = [...draft.columns];
  const M = dice.of([1, 1, 2.5]) * power(dice, 4, 11) * dice.of([1, 4]);
  amounts.forEach((_, j) => {
    const costs = dice.list(draft.objectives, 0, dice.of([5, 20, 90]));
    if (dice.oneIn(4))
      draft.row(
        {
          [j]: 1,
          [draft.column(
            costs.map((cost) => 0 - cost),
            0,
            1,
          )]: M,
        },
        -Infinity,
        M,
      );
    else draft.row({ [j]: 1, [draft.column(costs, 0, 1)]: -M }, -Infinity, 0);
  });
  const limit = dice.of(['bounds', 'row', 'costs', 'costs']);
  if (limit === 'row')
    draft.row(
      amounts.map(() => 1),
      -Infinity,
      amounts[0].upper + dice.between(0, 3),
    );
  const twin = draft.problem();
  if (limit !== 'bounds') for (const amount of amounts) amount.upper = Infinity;
  return { problem: draft.problem(), twin };
}

/** Integer bounds of 1e9 to 1e15 or none, of which the costs or the rows leave a small part. */
function wideBounds(dice: Dice): IntegerCase {
  const draft = new Draft(dice);
  const count = dice.between(2, draft.objectives > 2 ? 3 : 4);
  const most = [11, 6, 4][count - 2];
  const byRows = dice.oneIn(3);
  if (byRows) {
    // No term is negative, so each variable is at most what it alone can take of the capacity.
    const capacity = dice.between(30, 90);
    const terms = dice.list(count, Math.ceil(capacity / most), Math.ceil(capacity / 2));
    for (const entry of terms) draft.column(dice.list(draft.objectives, -30, 8), 0, Math.floor(capacity / entry));
    draft.row(terms, -Infinity, capacity);
  } else covering(dice, draft, count, most);
  const twin = draft.problem();
  draft.columns.forEach((column, j) => {
    column.upper = wide(dice);
    if (dice.oneIn(4)) {
      // The row `2 x >= -1` takes the place of the lower bound.
      column.lower = -wide(dice);
      draft.row({ [j]: 2 }, -1, Infinity);
    }
    if (dice.oneIn(4)) draft.mirror(j);
  });
  return { problem: draft.problem(), twin };
}

function units(dice: Dice): IntegerCase {
  const draft = dice.oneIn(2) ? boxed(dice, 9, 5) : mixed(dice, dice.of([2, 2, 3]));
  for (const row of draft.rows) draft.shiftRow(row, dice.between(-6, 6));
  draft.signs.forEach((_, k) => draft.shiftObjective(k, dice.between(-6, 6)));
  draft.columns.forEach(({ integer }, j) => integer || draft.shiftColumn(j, dice.between(-6, 6)));
  return { problem: draft.problem() };
}

/** An integer model in disguise: continuous variables stand for its objectives or its slacks, by equality rows. */
function defined(dice: Dice): IntegerCase {
  const draft = dice.oneIn(2) ? knapsack(dice) : boxed(dice, dice.of([9, 999]), 5);
  if (dice.oneIn(3)) draft.signs.forEach((_, k) => draft.shiftObjective(k, -2));
  const twin = draft.problem();
  const kind = dice.of(['objectives', 'slacks', 'both']);
  for (const row of kind === 'objectives' ? [] : draft.rows) {
    const [bound, sign] = row.upper < Infinity ? [row.upper, 1] : [row.lower, -1];
    row.terms[draft.column(noCosts(draft), 0, row.upper - row.lower, false)] = sign;
    row.lower = row.upper = bound;
  }
  for (let k = 0; k < draft.objectives && kind !== 'slacks'; k++) {
    if (k > 0 && dice.oneIn(4)) continue;
    const terms = draft.columns.map(({ costs }) => costs[k]);
    for (const { costs } of draft.columns) costs[k] = 0;
    const factor = dice.of([1, 1, 3, 0.5]);
    const j = draft.column(
      draft.signs.map((_, i) => (i === k ? factor : 0)),
      -Infinity,
      Infinity,
      false,
    );
    draft.row({ ...terms, [j]: -factor }, 0, 0);
  }
  return { problem: draft.problem(), twin };
}

/** Slices that cross, tie and hide each other's ends, or shifted copies of one slice. */
function mixedModel(dice: Dice, objectives: number): IntegerCase {
  if (!dice.oneIn(4)) return { problem: mixed(dice, objectives).problem() };
  const draft = new Draft(dice, objectives);
  covering(dice, draft, dice.between(2, 3), 9, false);
  addBox(dice, draft, 8, 20);
  return { problem: draft.problem() };
}

const FAMILIES = {
  'small-integers': smallIntegers,
  decimals,
  'tight-rows': tightRows,
  penalties,
  'big-m-integer': (dice) => bigM(dice, true),
  'big-m-continuous': (dice) => bigM(dice, false),
  'wide-bounds': wideBounds,
  units,
  defined,
  'mixed-two': (dice) => mixedModel(dice, 2),
  'mixed-three': (dice) => mixedModel(dice, 3),
} satisfies Record<string, (dice: Dice) => IntegerCase>;

export type IntegerFamily = keyof typeof FAMILIES;
export const integerFamilies = Object.keys(FAMILIES) as IntegerFamily[];

/** A family's problem for a seed, which is the same in every run. */
export function integerCase(family: IntegerFamily, seed: number): IntegerCase {
  return FAMILIES[family](new Dice(seed));
}
