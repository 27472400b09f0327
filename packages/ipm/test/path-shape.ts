import type { InteriorResult } from '../src/index.js';

/** How many steps point against the one before, with each objective measured from the start to its best. */
export function turnsBack({ path = [], ideal = [] }: InteriorResult): number {
  const steps = path.slice(1).map((y, i) => y.map((value, k) => (value - path[i][k]) / (path[0][k] - ideal[k])));
  return steps.slice(1).filter((step, i) => step.reduce((sum, entry, k) => sum + entry * steps[i][k], 0) < 0).length;
}
