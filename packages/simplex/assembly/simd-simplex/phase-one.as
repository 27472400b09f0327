// The way to a feasible basis. A basic variable that breaks a bound gets that bound from the other side and a cost that
// pushes it there, so the primal method minimises the sum of the violations. On arrival it has its own bounds again.
import { clear } from "./arrays";
import { block, cost, head, lower, m, ownBound, primalTolerance, upper, value, width } from "./state";

/** How many variables are outside their bounds. Each has a cost of ±1, and every other none. */
export let infeasibilities = 0;

/** Sets the costs too, if there are any. */
export function findInfeasibilities(): void {
  for (let i = 0; i < m; i++) {
    const j = head[i];
    const below = value[j] < lower[j] - primalTolerance[block[j]];
    if (!below && value[j] <= upper[j] + primalTolerance[block[j]]) continue;
    if (infeasibilities++ == 0) clear(cost, width);
    cost[j] = below ? -1 : 1;
    const broken = below ? lower[j] : upper[j];
    ownBound[j] = below ? upper[j] : lower[j];
    lower[j] = below ? -Infinity : broken;
    upper[j] = below ? broken : Infinity;
  }
}

/** Gives an infeasible variable its own bounds. If it stays basic, the prices must be computed anew. */
export function restoreBounds(variable: i32): void {
  const wasBelow = cost[variable] < 0;
  const reached = wasBelow ? upper[variable] : lower[variable];
  lower[variable] = wasBelow ? reached : ownBound[variable];
  upper[variable] = wasBelow ? ownBound[variable] : reached;
  cost[variable] = 0;
  infeasibilities--;
}

/** Does so for those that have reached their bound but are still basic. Returns whether there were any. */
export function restoreFeasibleBounds(): bool {
  const before = infeasibilities;
  for (let i = 0; i < m && infeasibilities > 0; i++) {
    const j = head[i];
    if (cost[j] == 0) continue;
    if ((cost[j] < 0 ? upper[j] - value[j] : value[j] - lower[j]) <= primalTolerance[block[j]]) restoreBounds(j);
  }
  return infeasibilities < before;
}
