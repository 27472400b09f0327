// What `--all` and `--points` go with. `solve` refuses the same, but cannot name the other flag.
import { InputError, type Problem } from '@molp/core-model';
import { hasIntegers } from '@molp/core-model/internal';
import type { SolveFlags } from './flags.js';

export function checkPointFlags({ all, points, gap, eps, checkpoint, queue }: SolveFlags): void {
  if (all && points !== undefined)
    throw new InputError('--points', 'asks for some of the points, and --all for every one; give one of the two');
  const spread = points !== undefined ? '--points' : all && gap ? '--all --gap' : all && eps ? '--all --eps' : '';
  const shared = checkpoint !== undefined ? '--checkpoint' : queue !== undefined ? '--queue' : '';
  if (spread && shared) throw new InputError(shared, `cannot be used with ${spread}, though it can with --all alone`);
}

/** Without integer variables, `--all` is the ordinary front. */
export function listsAllPoints(problem: Problem, { all, relax }: SolveFlags): boolean {
  return all === true && !relax && hasIntegers(problem);
}
