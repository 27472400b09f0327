import type { NormalForm } from '@molp/core-model';
import { wholeMultiples } from '@molp/core-model/internal';

/** For each objective, a step that all its values are whole multiples of; 0 if it has none. */
export function stepsOf({ C, program }: NormalForm): Float64Array {
  const costs = Array.from({ length: C.rows }, (): number[] => []);
  const isContinuous = new Uint8Array(C.rows);
  for (let j = 0; j < C.columns; j++) {
    for (let p = C.start[j]; p < C.start[j + 1]; p++) {
      costs[C.index[p]].push(C.value[p]);
      if (!program.integer?.[j]) isContinuous[C.index[p]] = 1;
    }
  }
  return Float64Array.from(costs, (row, k) => {
    if (row.length === 0) return 1;
    return isContinuous[k] ? 0 : (wholeMultiples(Float64Array.from(row))?.step ?? 0);
  });
}

/** Values moved to the nearest multiple of their step, so that equal ones are the same double. */
export function onSteps(y: Float64Array, steps: Float64Array): Float64Array {
  return y.map((value, k) => (steps[k] > 0 ? Math.round(value / steps[k]) * steps[k] : value));
}
