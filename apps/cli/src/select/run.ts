import { InputError, type Problem, type Result, type SolverOptions, type Stats } from '@molp/core-model';
import { hasIntegers } from '@molp/core-model/internal';
import {
  payoffTable,
  representatives,
  select,
  solve,
  testEfficiency,
  type PayoffTable,
  type Selection,
  type SelectOptions,
} from '@molp/solve';
import { tellCaveats } from '../common/caveats.js';
import { inCommandTerms, salvage } from '../common/failure.js';
import { loadModel, sourceName } from '../common/model-input.js';
import { checkOutputFlags, outputResult } from '../common/result-output.js';
import type { Limit, Listed } from './arguments.js';
import type { SelectFlags } from './flags.js';
import type { Answer, Representatives } from './report.js';
import { readSolution } from '../common/solution-file.js';
import { tell } from '../terminal/streams.js';
import { watch } from '../terminal/watch.js';

type Choice = Omit<SelectOptions, 'engine'>;
type Common = SolverOptions & Pick<SelectFlags, 'relax' | 'engine'>;

/** The options whose flags have other names. */
const FLAG_OF_FIELD = new Map([
  ['options.limits', '--limit'],
  ['options.absoluteTolerances', '--tolerance'],
  ['options.relativeTolerances', '--tolerance'],
  ['solution', '--test'],
]);

export async function runSelect(file: string, flags: SelectFlags): Promise<void> {
  const { solutions, timeLimit, relax, engine, test, testTolerance } = flags;
  if (test === undefined && testTolerance !== undefined) throw new InputError('--test-tolerance', 'needs --test');
  if (test === '-' && file === '-') throw new InputError('--test', 'standard input already holds the model');
  checkOutputFlags(flags, file);
  const problem = await loadModel(file, flags);
  const solution = test === undefined ? undefined : await readSolution(test);

  const answer = await watch(({ signal, onProgress }): Promise<Answer> => {
    const common = { solutions, timeLimit, relax, engine, signal };
    if (solution) return testEfficiency(problem, solution, { ...common, tolerance: testTolerance });
    if (flags.representatives) return spread(problem, flags.representatives, { ...common, onProgress });
    if (flags.nadir) return payoffWithNadir(problem, { ...common, onProgress });
    if (flags.payoff) return payoffTable(problem, common);
    const options = { ...choice(flags), ...common };
    return flags.among === 'vertices'
      ? amongVertices(problem, options, { ...common, onProgress })
      : select(problem, options);
  }).catch((error: unknown) => {
    const flag = error instanceof InputError && FLAG_OF_FIELD.get(error.field);
    if (flag) throw new InputError(flag, error.reason);
    return salvage(inCommandTerms(error, sourceName(file))) as Answer;
  });
  if ('warnings' in answer) for (const { message } of answer.warnings) tell(`warning: ${message}`);
  tellCaveats(answer);
  await outputResult(answer, problem, flags, async () =>
    (await import('./report.js')).reportAnswer(problem, answer, flags),
  );
}

function choice({
  method,
  distance,
  normalize,
  order,
  rates,
  weights,
  reference,
  tolerance,
  limit,
}: SelectFlags): Choice {
  return {
    method,
    distance,
    normalize,
    order,
    rates,
    weights: perObjective(weights, (value) => value),
    reference: perObjective(reference, (value) => value),
    absoluteTolerances: perObjective(tolerance, ({ absolute }) => absolute),
    relativeTolerances: perObjective(tolerance, ({ relative }) => relative),
    limits: limit && tightest(limit),
  };
}

function perObjective<T>(list: Listed<T> | undefined, pick: (value: T) => number): SelectOptions['weights'] {
  if (list?.[0].name === undefined) return list?.map(({ value }) => pick(value));
  return Object.fromEntries(list.map(({ name, value }) => [name as string, pick(value)]));
}

function tightest(limits: readonly Limit[]): SelectOptions['limits'] {
  const byName = new Map<string, { lower?: number; upper?: number }>();
  for (const { name, side, value } of limits) {
    const bounds = byName.get(name) ?? {};
    byName.set(name, { ...bounds, [side]: (side === 'upper' ? Math.min : Math.max)(value, bounds[side] ?? value) });
  }
  return Object.fromEntries(byName);
}

async function solveFront(problem: Problem, options: Common): Promise<Result> {
  return solve(problem, options).catch(salvage);
}

/** The hull of an integer model leaves out efficient points, and with them perhaps the worst values. */
async function solveWholeFront(problem: Problem, options: Common, flag: string): Promise<Result> {
  if (options.relax || !hasIntegers(problem)) return solveFront(problem, options);
  const everyPoint = { ...options, all: true };
  return solveFront(problem, everyPoint).catch((error: unknown) => {
    throw error instanceof InputError && error.field === 'options.all' ? new InputError(flag, error.reason) : error;
  });
}

function timeLeft({ timeLimit }: Common, { seconds }: Stats): number | undefined {
  return timeLimit === undefined ? undefined : Math.max(0, timeLimit - seconds);
}

function together(first: Stats, second: Stats): Stats {
  return { seconds: first.seconds + second.seconds, lps: first.lps + second.lps, pivots: first.pivots + second.pivots };
}

async function amongVertices(problem: Problem, options: Choice, common: Common): Promise<Selection> {
  // A front may take hours, so a mistake in the flags must show first: a choice from no vertices only checks them.
  const none = { algorithm: 'none', vertices: [], directions: [], stats: { seconds: 0, lps: 0, pivots: 0 } };
  const { objectives } = problem;
  await select(problem, {
    ...options,
    among: { format: 'molp-result', version: 1, status: 'partial', objectives, ...none },
  });

  const among = await solveFront(problem, common);
  const selection = await select(problem, { ...options, among, timeLimit: timeLeft(common, among.stats) });
  return { ...selection, doubt: among.doubt, recovery: among.recovery, stats: together(among.stats, selection.stats) };
}

async function payoffWithNadir(problem: Problem, options: Common): Promise<PayoffTable> {
  const table = await payoffTable(problem, options);
  if (!table.ideal) return table;
  const rest = { ...options, solutions: false, timeLimit: timeLeft(options, table.stats) };
  const { status, stoppedBy, nadir, doubt, recovery, stats } = await solveWholeFront(problem, rest, '--nadir');
  return { ...table, status, stoppedBy, nadir, doubt, recovery, stats: together(table.stats, stats) };
}

async function spread(problem: Problem, count: number, options: Common): Promise<Representatives> {
  const front = await solveWholeFront(problem, options, '--representatives');
  const { format, version, status, stoppedBy, algorithm, objectives, lines, ideal, nadir, doubt, recovery, stats } =
    front;
  const points = status === 'no-vertex' ? (front.points ?? []) : representatives(front, count);
  const head = { format, version, status, stoppedBy, algorithm, objectives, vertices: [], directions: [] };
  const { pointwise, segments } = front;
  const size = {
    frontSize: (pointwise ? (front.points ?? []) : front.vertices).length,
    frontSegments: segments?.length,
  };
  return { ...head, pointwise, points, ...size, lines, ideal, nadir, doubt, recovery, stats };
}
