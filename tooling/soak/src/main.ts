import type { Problem, Result } from '@molp/core-model';
import { writeProblem } from '@molp/io';
import { solve } from '@molp/solve';
import { integerFamilies } from '@molp/test-kit';
import { Command, InvalidArgumentError, Option } from 'commander';
import { ChildCaller } from './child-caller.js';
import { families } from './families.js';
import { integerFamilyOf, integerSoak, QUESTIONS } from './integer-soak.js';
import { soak, type Trial, type Verdict } from './soak.js';

const ALGORITHMS = ['auto', 'boa', 'dual-boa', 'emsa', 'psa'] as const;
/** No continuous problem takes a hundredth of this, so a run that does is stuck, and counts as wrong. */
const TIME_LIMIT = 60;
const GROUPS: Readonly<Record<string, readonly string[]>> = { continuous: families, integer: integerFamilies };

interface Flags {
  readonly count: number;
  readonly seed: number;
  readonly algorithms: readonly string[];
  readonly families: readonly string[];
  readonly engine?: string;
  readonly loud?: boolean;
}

function whole(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('Expected a whole number.');
  return Number(text);
}

function someOf<Name extends string>(known: readonly Name[]): (text: string) => readonly Name[] {
  return (text) => {
    const names = text.split(',');
    if (!names.every((name) => known.includes(name as Name)))
      throw new InvalidArgumentError(`Expected some of ${known.join(',')}.`);
    return names as Name[];
  };
}

async function show({ seed, family, algorithm, verdict, faults, problem }: Trial, { engine }: Flags): Promise<void> {
  console.log(`${verdict}: ${algorithm} on seed ${seed} (${family}): ${faults.slice(0, 3).join('; ')}`);
  if (verdict !== 'wrong') return;
  console.log(
    `  pnpm soak --seed ${seed} --count 1 --families ${family} --algorithms ${algorithm}${engine ? ` --engine ${engine}` : ''}`,
  );
  console.log(`  ${JSON.stringify(JSON.parse((await writeProblem(problem, 'json')).text))}`);
}

/** Each seed has a continuous problem and an integer one. These are the trials of those that the flags ask for. */
async function* trialsOf(seed: number, flags: Flags, caller: ChildCaller): AsyncGenerator<Trial> {
  const isAsked = (name: string): boolean => flags.algorithms.includes(name);
  const isChosen = (family: string): boolean =>
    flags.families.some((name) => (GROUPS[name] ?? [name]).includes(family));
  const solvers = ALGORITHMS.filter(isAsked).map(
    (algorithm) =>
      [
        algorithm,
        (problem: Problem): Promise<Result> =>
          solve(problem, { algorithm, signal: AbortSignal.timeout(1000 * TIME_LIMIT) }),
      ] as const,
  );
  const questions = QUESTIONS.filter(isAsked);
  if (solvers.length > 0 && isChosen(families[seed % families.length]))
    yield* soak([seed], Object.fromEntries(solvers));
  if (questions.length > 0 && isChosen(integerFamilyOf(seed)))
    yield* integerSoak([seed], questions, (call) =>
      caller.call({ ...call, options: { ...call.options, engine: flags.engine } }),
    );
}

type Tally = Record<string, Record<Verdict, number>>;

function count(tally: Tally, name: string, verdict: Verdict): void {
  (tally[name] ??= { right: 0, recovered: 0, loud: 0, slow: 0, wrong: 0 })[verdict]++;
}

function print(tally: Tally, order: readonly string[]): void {
  console.table(Object.fromEntries(order.filter((name) => name in tally).map((name) => [name, tally[name]])));
}

async function main(flags: Flags): Promise<void> {
  const [byAlgorithm, byFamily]: Tally[] = [{}, {}];
  const problems = new Set<string>();
  const caller = new ChildCaller();
  process.once('exit', () => caller.close());
  let end = flags.seed + flags.count;
  // Ctrl-C ends the run after the present seed, with the tally so far.
  process.once('SIGINT', () => (end = 0));
  for (let seed = flags.seed; seed < end; seed++) {
    for await (const trial of trialsOf(seed, flags, caller)) {
      const { algorithm, family, verdict } = trial;
      problems.add(`${family} ${seed}`);
      count(byAlgorithm, algorithm, verdict);
      count(byFamily, family, verdict);
      if (verdict === 'wrong') process.exitCode = 1;
      if (verdict === 'wrong' || (flags.loud && (verdict === 'loud' || verdict === 'slow'))) await show(trial, flags);
    }
  }
  caller.close();
  console.log(`${problems.size} problems`);
  print(byAlgorithm, [...ALGORITHMS, ...QUESTIONS]);
  print(byFamily, Object.values(GROUPS).flat());
}

await new Command('soak')
  .description('Holds the exact algorithms against rational arithmetic on seeded, numerically hard problems.')
  .option('--count <n>', 'how many seeds; each has a continuous problem and an integer one', whole, 20_000)
  .option('--seed <s>', 'the first seed', whole, 0)
  .option(
    '--algorithms <names>',
    'algorithms for continuous problems and questions for integer ones, separated by commas',
    someOf([...ALGORITHMS, ...QUESTIONS]),
    [...ALGORITHMS, ...QUESTIONS],
  )
  .option(
    '--families <names>',
    'families, or the groups continuous and integer; the problems of all others are skipped',
    someOf([...Object.keys(GROUPS), ...Object.values(GROUPS).flat()]),
    Object.keys(GROUPS),
  )
  .addOption(new Option('--engine <name>', 'the engine for integer problems').choices(['auto', 'simplex', 'highs']))
  .option('--loud', 'list the loud failures and the slow runs too')
  .action(main)
  .parseAsync();
