// The flags of `molp solve` for the interior-point methods, and the solver options that they stand for.
import { InputError, type Problem, type SolverOptions } from '@molp/core-model';
import type { AsimolpOptions, InteractiveAsimolpOptions } from '@molp/ipm';
import { InvalidArgumentError, type Command } from 'commander';
import { nonNegativeNumber, writablePath } from '../common/arguments.js';
import { formatNumber } from '../terminal/format.js';
import { tell } from '../terminal/streams.js';

export interface InteriorFlags extends Omit<AsimolpOptions, keyof SolverOptions> {
  readonly algorithm: string;
  readonly output?: string;
  readonly record?: string;
  readonly replay?: string;
}

/** Options to lay over the flags and the progress line. An `undefined` takes away what no solver should be given. */
type InteriorOptions = AsimolpOptions & InteractiveAsimolpOptions & { record: undefined; replay: undefined };

export function addInteriorFlags(command: Command): void {
  command
    .optionsGroup('For asimolp, dual-asimolp and interactive-asimolp:')
    .option('--priorities <list>', 'how much each objective matters: 3,1 or cost=3,risk=1 (default: equal)', priorities)
    .option('--comparisons <matrix>', 'or pairwise comparisons from 1/9 to 9, row by row: "1,3; 1/3,1"', matrix)
    .option('--record <file>', "save the dialogue's answers as they are given", recordPath)
    .option('--replay <file>', 'take the answers from a saved dialogue')
    .option('--crossover', 'end on a corner of the feasible set')
    .option('--no-zigzag-cure', 'let asimolp stretch every step to the boundary')
    .option('--step-factor <share>', 'the share of the way to the boundary that a step goes (default: 2/3)', fraction)
    .option('--tolerance <share>', 'how near the front the iterations end (default: 1e-8)', fraction)
    .option('--max-iterations <count>', 'the most iterations before the clean-up (default: 500)', nonNegativeNumber);
}

/** The other flags have their options' names and values. This also warns of comparisons that contradict each other. */
export async function interiorOptions(flags: InteriorFlags, problem: Problem, file: string): Promise<InteriorOptions> {
  const options = { record: undefined, replay: undefined, zigzagCure: flags.zigzagCure === false ? false : undefined };
  if (flags.algorithm === 'interactive-asimolp') {
    const { openDialogue } = await import('./dialogue.js');
    // A progress line would write over the questions.
    return { ...options, decisionMaker: await openDialogue(problem, file, flags), onProgress: undefined };
  }
  for (const flag of ['record', 'replay'] as const) {
    if (flags[flag] !== undefined) throw new InputError(`--${flag}`, 'needs --algorithm interactive-asimolp');
  }
  if (flags.comparisons?.length === problem.objectives.length) await warnIfInconsistent(flags.comparisons);
  return options;
}

async function warnIfInconsistent(comparisons: NonNullable<InteriorFlags['comparisons']>): Promise<void> {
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

/** `0.25` or `1/4`. */
function fraction(text: string): number {
  const [above, below = 1, ...rest] = text.split('/').map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (rest.length === 0 && Number.isFinite(above / below)) return above / below;
  throw new InvalidArgumentError(`Expected a number or a fraction, got ${JSON.stringify(text)}.`);
}

function priorities(text: string): InteriorFlags['priorities'] {
  const items = text.split(',');
  if (!text.includes('=')) return items.map(fraction);
  const named = new Map<string, number>();
  for (const item of items) {
    const at = item.lastIndexOf('=');
    if (at < 0) throw new InvalidArgumentError('Give every priority a name, or none.');
    const name = item.slice(0, at).trim();
    if (named.has(name)) throw new InvalidArgumentError(`${JSON.stringify(name)} stands twice.`);
    named.set(name, fraction(item.slice(at + 1)));
  }
  return Object.fromEntries(named);
}

/** Rows end at a semicolon or a line break, and entries at a comma or a space. */
function matrix(text: string): number[][] {
  const rows = text.split(/[;\n]/).map((row) => row.trim());
  return rows.filter((row) => row !== '').map((row) => row.split(/\s*,\s*|\s+/).map(fraction));
}

function recordPath(path: string): string {
  if (path === '' || path === '-') throw new InvalidArgumentError('Expected a file name.');
  return writablePath(path);
}
