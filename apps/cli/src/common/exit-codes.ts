import type { Result, Status } from '@molp/core-model';

export const EXIT_FAILURE = 1;
export const EXIT_BAD_INPUT = 2;

export const EXIT_OF_STATUS: Record<Status, number> = {
  solved: 0,
  approximate: 0,
  'no-vertex': 0,
  infeasible: 3,
  unbounded: 4,
  partial: 5,
};

export function exitCodeOf({ status, stoppedBy }: Result): number {
  return stoppedBy === 'failure' ? EXIT_FAILURE : EXIT_OF_STATUS[status];
}

export const EXIT_CODE_HELP = `
Exit codes:
  0  solved; approximate; or no-vertex (the front holds a whole line)
  1  a failure, with what was found before it; or the result could not be written
  2  bad arguments or a bad file
  3  infeasible: no solution meets the constraints
  4  unbounded: every solution is beaten by another
  5  partial: stopped by a limit or Ctrl-C, with what was found; or a
     heuristic's penalty method found no feasible point`;
