import type { Problem } from '@molp/core-model';
import type { Algorithm } from '@molp/solve';
import { hasTrait } from '@molp/solve/internal';

/** Nobody answers questions in a study, so an interactive method is steered by the sum of the objectives. */
export function standIn(algorithm: Algorithm, { objectives }: Problem): { utility?: (y: readonly number[]) => number } {
  if (!hasTrait(algorithm, 'interactive')) return {};
  return {
    utility: (y) => y.reduce((sum, value, k) => (objectives[k].sense === 'max' ? sum + value : sum - value), 0),
  };
}
