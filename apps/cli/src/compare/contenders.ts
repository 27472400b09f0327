// The entries of --algorithms.
import { fromMatrices, InputError } from '@molp/core-model';
import { algorithms, seededAlgorithms, solve, type Algorithm } from '@molp/solve';
import type { Options } from './runs.js';
import { standIn } from './stand-in.js';

export interface Contender {
  /** As it was typed. */
  readonly label: string;
  readonly algorithm: Algorithm;
  readonly options: Options;
  /** Whether it draws random numbers. */
  readonly seeded: boolean;
}

/** Options that the study sets for every run. */
const RESERVED = ['algorithm', 'seed', 'timeLimit', 'solutions', 'relax'];

const USUAL = algorithms.filter((name) => name !== 'auto' && name !== 'interactive-asimolp');

export async function contendersOf(labels: readonly string[] = USUAL): Promise<Contender[]> {
  const contenders: Contender[] = [];
  for (const label of new Set(labels)) {
    const { algorithm, options } = parse(label);
    const refusal = await refusalOf(algorithm, options);
    if (refusal) throw new InputError('--algorithms', `${label}: ${refusal}`);
    contenders.push({ label, algorithm, options, seeded: seededAlgorithms.includes(algorithm) });
  }
  return contenders;
}

function parse(label: string): Pick<Contender, 'algorithm' | 'options'> {
  const [name, ...pairs] = label.split(':');
  const algorithm = algorithms.find((known) => known === name);
  if (!algorithm)
    throw new InputError('--algorithms', `${JSON.stringify(name)} is not one of ${algorithms.join(', ')}`);
  const entries = pairs.map((pair): [string, Options[string]] => {
    const [, flag, text] = /^([a-z][\w-]*)=(.+)$/i.exec(pair) ?? [];
    if (!flag) throw new InputError('--algorithms', `${label}: expected option=value, got ${JSON.stringify(pair)}`);
    const option = flag.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
    if (RESERVED.includes(option)) throw new InputError('--algorithms', `${label}: ${flag} is set for the whole study`);
    if (text === 'true' || text === 'false') return [option, text === 'true'];
    const number = text.endsWith('%') ? Number(text.slice(0, -1)) / 100 : Number(text);
    return [option, Number.isFinite(number) ? number : text];
  });
  return { algorithm, options: Object.fromEntries(entries) };
}

/** What a solver has against these options. It is asked with a tiny problem, and stopped before it starts. */
async function refusalOf(algorithm: Algorithm, options: Options): Promise<string | undefined> {
  const problem = fromMatrices({ C: [[1], [-1]], upper: 1 });
  try {
    await solve(problem, { ...options, ...standIn(algorithm, problem), algorithm, signal: AbortSignal.abort() });
    return undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.field.startsWith('options.') ? error.message.slice('options.'.length) : undefined;
  }
}
