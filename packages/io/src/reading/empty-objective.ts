import type { Problem } from '@molp/core-model';
import { warning, type Warning } from '../messages.js';

export function warnOfEmptyObjective({ C }: Problem): Warning[] {
  if (C.rows > 1 || C.value.length > 0) return [];
  const reason =
    'the only objective is empty, so every feasible solution is optimal; if the objectives are the last rows, as moip_aira writes them, state them as objectives';
  return [warning(reason)];
}
