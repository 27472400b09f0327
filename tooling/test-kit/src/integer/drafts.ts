// Small models in whole numbers, which the families then make hard.
import { dot } from '../solution-faults.js';
import type { Dice } from './dice.js';
import { Draft } from './draft.js';

/** How far a row's bounds lie below and above its value at a point. A 0 is tight, and a -1 cuts the point off. */
const REACH = [
  [Infinity, 0],
  [0, Infinity],
  [Infinity, 2],
  [3, Infinity],
  [Infinity, 5],
  [0, 0],
  [1, 3],
  [-1, Infinity],
];

/** Costs of which the first two mostly pull in opposite directions. */
function rivalCosts(dice: Dice, { objectives }: Draft, most: number): number[] {
  const costs = dice.list(objectives, -most, most);
  if (!dice.oneIn(4)) costs[1] = 0 - Math.sign(costs[0]) * dice.between(1, most);
  return costs;
}

/** Adds integer variables with about `choices` choices among them, many of them with negative bounds. */
export function addBox(dice: Dice, draft: Draft, choices: number, cost: number): void {
  for (let left = choices; left >= 2 && draft.columns.length < 7;) {
    const width = Math.min(dice.of([1, 1, 2, 3, 4, 6]), Math.floor(left) - 1);
    const lower = dice.of([0, 0, 0, -1, -3, -width, 2]);
    draft.column(rivalCosts(dice, draft, cost), lower, lower + width);
    left /= width + 1;
  }
}

/** A whole point of the box. It leans to the best corner for some weights, so that rows through it shape the front. */
export function pointOf(dice: Dice, { columns, objectives }: Draft): number[] {
  const weights = dice.list(objectives, 1, 5);
  return columns.map(({ costs, lower, upper }) =>
    dice.oneIn(2) ? dice.between(lower, upper) : dot(weights, costs) > 0 ? lower : upper,
  );
}

/** Adds rows of every kind at or near one point. */
export function addRows(dice: Dice, draft: Draft, count: number, entry: number, point = pointOf(dice, draft)): void {
  for (let i = 0; i < count; i++) {
    const terms = dice.list(point.length, -entry, entry);
    const [below, above] = dice.of(REACH);
    draft.row(terms, dot(terms, point) - below, dot(terms, point) + above);
  }
}

/** Integer variables in a box, under a few rows. */
export function boxed(dice: Dice, cost: number, entry: number, rows = dice.between(1, 3)): Draft {
  const draft = new Draft(dice);
  addBox(dice, draft, dice.of([30, 120, 400]) / (draft.objectives - 1), cost);
  addRows(dice, draft, rows, entry);
  return draft;
}

/** Binary variables that gain in every objective, under one capacity. */
export function knapsack(dice: Dice): Draft {
  const draft = new Draft(dice);
  const weights = dice.list(dice.between(4, 10 - draft.objectives), 3, 30);
  weights.forEach(() => draft.column(dice.list(draft.objectives, -30, -1), 0, 1));
  draft.row(
    weights,
    -Infinity,
    Math.floor(
      dot(
        weights,
        weights.map(() => 1),
      ) / 2,
    ),
  );
  return draft;
}

/**
 * Variables that cost in every objective, under demands without a negative term. Each has the upper bound at which it
 * alone meets every demand that it serves. A solution above it is beaten by the same solution at it, so the front is
 * the same under any larger bounds, and stays so with further rows that a decrease cannot break.
 */
export function covering(dice: Dice, draft: Draft, count: number, most: number, integer = true): void {
  const demands = dice.list(dice.between(1, 3), 20, 60).map((demand) => ({
    demand,
    terms: Array.from({ length: count }, (_, j) =>
      j > 0 && dice.oneIn(5) ? 0 : dice.between(Math.ceil(demand / most), Math.ceil(demand / 2)),
    ),
  }));
  for (let j = 0; j < count; j++) {
    const enough = Math.max(1, ...demands.map(({ demand, terms }) => terms[j] && Math.ceil(demand / terms[j])));
    // They take turns at being cheap in the first objective and in the second.
    const costs = dice.list(draft.objectives, 1, 40);
    [costs[j % 2], costs[1 - (j % 2)]] = [dice.between(1, 12), dice.between(15, 40)];
    draft.column(costs, 0, enough, integer);
  }
  for (const { demand, terms } of demands) draft.row(terms, demand, Infinity);
}

/** A few integer and a few continuous variables in a box, under rows that tie them together. */
export function mixed(dice: Dice, objectives: number): Draft {
  const draft = new Draft(dice, objectives);
  const cost = dice.of([2, 5, 9, 30]);
  addBox(dice, draft, dice.of(objectives > 2 ? [3, 6, 9] : [4, 8, 16]), cost);
  for (let left = dice.between(1, 3); left > 0; left--) {
    const lower = dice.of([0, 0, -2]);
    draft.column(rivalCosts(dice, draft, cost), lower, lower + dice.between(1, 6), false);
  }
  addRows(dice, draft, dice.between(1, 3), dice.of([2, 5]));
  return draft;
}
