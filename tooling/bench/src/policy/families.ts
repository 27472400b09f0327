// Seeded families of models, on which the thresholds of the policy and of the dual algorithm's tuning are measured.
import { seededRandom } from '@molp/core-linalg';
import { defineProblem, fromMatrices, type ConstraintDefinition, type Problem } from '@molp/core-model';
import { generateAssignment, generateDense } from '@molp/io/generate';

type Terms = Record<string, number>;

const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

/** Whole numbers from `least` to `most`. */
function dice(seed: number): (least: number, most: number) => number {
  const random = seededRandom(seed);
  return (least, most) => least + Math.floor(random() * (most - least + 1));
}

function minimising(costs: readonly Terms[], upper: Terms, constraints: readonly ConstraintDefinition[]): Problem {
  return defineProblem({
    variables: Object.entries(upper).map(([name, bound]) => ({ name, upper: bound })),
    objectives: costs.map((terms, k) => ({ name: `y${k + 1}`, sense: 'min', terms })),
    constraints,
  });
}

/** Six plants and a store meet a demand, period after period: a staircase of five short rows a period. */
function dispatch(objectives: number, rows: number): Problem {
  const between = dice(1);
  const plants = range(6).map(() => range(objectives).map(() => between(10, 90)));
  const costs = range(objectives).map((): Terms => ({}));
  const upper: Terms = {};
  const constraints: ConstraintDefinition[] = [];
  for (const t of range(rows / 5)) {
    const supply: Terms = { [`out${t}`]: 1, [`in${t}`]: -1 };
    plants.forEach((rates, p) => {
      const name = `p${p}_${t}`;
      upper[name] = between(30, 60);
      supply[name] = 1;
      rates.forEach((rate, k) => (costs[k][name] = rate + between(0, 9)));
      if (p < 3)
        constraints.push({ terms: { [name]: 1, ...(t > 0 && { [`p${p}_${t - 1}`]: -1 }) }, lower: -12, upper: 12 });
    });
    Object.assign(upper, { [`in${t}`]: 25, [`out${t}`]: 25, [`level${t}`]: 150 });
    const level = { [`level${t}`]: 1, [`in${t}`]: -0.9, [`out${t}`]: 1, ...(t > 0 && { [`level${t - 1}`]: -1 }) };
    constraints.push(
      { terms: supply, equals: 70 + Math.round(20 * Math.sin(t / 4)) + between(0, 20) },
      { terms: level, equals: 0 },
    );
  }
  return minimising(costs, upper, constraints);
}

/** Each customer draws on eight of the depots, which are a tenth of the rows: a wide network. */
function supply(objectives: number, rows: number): Problem {
  const between = dice(2);
  const depots = range(rows / 10).map((): Terms => ({}));
  const costs = range(objectives).map((): Terms => ({}));
  const upper: Terms = {};
  const customers = range(rows - depots.length).map((c) => {
    const terms: Terms = {};
    for (const link of range(8)) {
      const name = `x${c}_${link}`;
      upper[name] = Infinity;
      terms[name] = depots[(link === 0 ? c : between(0, depots.length - 1)) % depots.length][name] = 1;
      for (const cost of costs) cost[name] = between(1, 99);
    }
    return { terms, lower: between(5, 15) };
  });
  return minimising(costs, upper, [...customers, ...depots.map((terms) => ({ terms, upper: 135 }))]);
}

/** Twice as many columns as rows, each with three entries anywhere: no structure, so the factors fill in. */
function packing(objectives: number, rows: number): Problem {
  const between = dice(3);
  const resources = range(rows).map((i): Terms => ({ [`x${i}`]: 1 }));
  const costs = range(objectives).map((): Terms => ({}));
  const upper: Terms = {};
  for (const j of range(2 * rows)) {
    upper[`x${j}`] = 10;
    for (let entry = 0; entry < 3; entry++) resources[between(0, rows - 1)][`x${j}`] = between(1, 9);
    for (const cost of costs) cost[`x${j}`] = between(-60, 20);
  }
  return minimising(
    costs,
    upper,
    resources.map((terms) => ({ terms, upper: between(20, 60) })),
  );
}

/** Each variable is an objective, and each row asks for some of three of them: few facets, and hulls with many on the way. */
function covering(objectives: number, rows: number): Problem {
  const between = dice(4);
  const C = range(objectives).map((k) => range(objectives).map((j) => Number(j === k)));
  const A = range(rows).map((i) => {
    const chosen = [i % objectives, between(0, objectives - 1), between(0, objectives - 1)];
    return range(objectives).map((j) => Number(chosen.includes(j)));
  });
  return fromMatrices({ C, A, a: 1 });
}

/** Items that each bring something in every objective, of which half the weight fits. */
function knapsack(objectives: number, items: number): Problem {
  const between = dice(5);
  const row = (): number[] => range(items).map(() => between(1, 1000));
  const weights = row();
  const b = Math.floor(weights.reduce((sum, weight) => sum + weight) / 2);
  return fromMatrices({ C: range(objectives).map(row), A: [weights], b, upper: 1, integer: true, sense: 'max' });
}

/** Six plants that are on or off, with a least output and a cost of starting, meet a demand in each period. */
function commitment(objectives: number, periods: number): Problem {
  const between = dice(6);
  const plants = range(6).map(() => ({ most: between(30, 60), rates: range(objectives).map(() => between(10, 90)) }));
  const costs = range(objectives).map((): Terms => ({}));
  const variables: { name: string; upper?: number; integer?: boolean }[] = [];
  const constraints: ConstraintDefinition[] = [];
  for (const t of range(periods)) {
    plants.forEach(({ most, rates }, p) => {
      const [made, on, started] = ['made', 'on', 'started'].map((kind) => `${kind}${p}_${t}`);
      variables.push({ name: made }, { name: on, upper: 1, integer: true }, { name: started, upper: 1 });
      rates.forEach((rate, k) => Object.assign(costs[k], { [made]: rate, [on]: 5 * rate, [started]: 20 * rate }));
      constraints.push(
        { terms: { [made]: 1, [on]: -most }, upper: 0 },
        { terms: { [made]: 1, [on]: -0.4 * most }, lower: 0 },
        { terms: { [started]: 1, [on]: -1, ...(t > 0 && { [`on${p}_${t - 1}`]: 1 }) }, lower: 0 },
      );
    });
    const terms = Object.fromEntries(plants.map((_, p) => [`made${p}_${t}`, 1]));
    constraints.push({ terms, equals: 110 + Math.round(50 * Math.sin(t / 4)) + between(0, 20) });
  }
  const named = costs.map((terms, k) => ({ name: `y${k + 1}`, sense: 'min' as const, terms }));
  return defineProblem({ variables, objectives: named, constraints });
}

/** Each takes the number of objectives, and a size: rows, or else workers, items or periods. */
export const FAMILIES = {
  dense: (objectives: number, rows: number): Problem =>
    generateDense({ objectives, constraints: rows, variables: 2 * rows }),
  dispatch,
  supply,
  packing,
  assignment: (objectives: number, size: number): Problem => generateAssignment({ objectives, size }),
  covering,
  knapsack,
  commitment,
};

export type Family = keyof typeof FAMILIES;
