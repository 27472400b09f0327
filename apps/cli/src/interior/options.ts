// The options of the interior-point methods that are more than a flag's value.
import { InputError, type Problem } from '@molp/core-model';
import type { AsimolpOptions, Comparisons, InteractiveAsimolpOptions } from '@molp/ipm';
import { algorithmsWith, hasTrait } from '@molp/solve/internal';
import type { SolveFlags } from '../solve/flags.js';
import { formatNumber } from '../terminal/format.js';
import { tell } from '../terminal/streams.js';

/** Options to lay over the flags and the progress line. An `undefined` takes away what no solver should be given. */
type InteriorOptions = AsimolpOptions & InteractiveAsimolpOptions & { record: undefined; replay: undefined };

/** The other flags have their options' names and values. This also warns of comparisons that contradict each other. */
export async function interiorOptions(flags: SolveFlags, problem: Problem, file: string): Promise<InteriorOptions> {
  const options = { record: undefined, replay: undefined, zigzagCure: flags.zigzagCure === false ? false : undefined };
  if (hasTrait(flags.algorithm, 'interactive')) {
    const { openDialogue } = await import('./dialogue.js');
    // A progress line would write over the questions.
    return { ...options, decisionMaker: await openDialogue(problem, file, flags), onProgress: undefined };
  }
  for (const flag of ['record', 'replay'] as const) {
    if (flags[flag] !== undefined)
      throw new InputError(`--${flag}`, `needs --algorithm ${algorithmsWith('interactive').join(' or ')}`);
  }
  if (flags.comparisons?.length === problem.objectives.length) await warnIfInconsistent(flags.comparisons);
  return options;
}

async function warnIfInconsistent(comparisons: Comparisons): Promise<void> {
  const { ahp } = await import('@molp/ipm');
  try {
    const { consistent, consistencyRatio } = ahp(comparisons);
    if (consistent) return;
    const ratio = formatNumber(consistencyRatio, 3);
    tell(`warning: the comparisons contradict each other: their consistency ratio is ${ratio}, above 0.1`);
  } catch (error) {
    throw error instanceof InputError ? new InputError('--comparisons', error.reason) : error;
  }
}
