// What is done when floating point fails or doubts itself: another attempt, then exact arithmetic.
import { NumericalError, type Problem, type Result, type SolverOptions } from '@molp/core-model';
import { difference } from './difference.js';
import { orFuller } from '../fuller-run.js';

/** Exact arithmetic may spend on a doubt so many seconds, plus a multiple of what floating point took. */
const PATIENCE = { slight: { seconds: 1, multiple: 1 }, grave: { seconds: 10, multiple: 20 } };
/** A slight doubt is left standing in a problem with more entries than this, or a front with more vertices. */
const MOST_ENTRIES = 5000;
const MOST_VERTICES = 2000;
/** A decimal of more digits than this was rounded to fit a double. */
const MOST_DIGITS = 15;

/** One way to the answer in floating point. */
export interface Attempt<Answer extends Result> {
  /** As it ends the sentence "started again with". */
  readonly name: string;
  run(timeLimit: number | undefined): Promise<Answer>;
}

/** The answer of the first attempt that has one. Exact arithmetic may confirm it, but never takes its place. */
export async function solveChecked<Answer extends Result>(
  problem: Problem,
  options: SolverOptions,
  attempts: readonly Attempt<Answer>[],
): Promise<Answer> {
  const recovery = new Recovery(problem, options);
  const answer = await recovery.firstAnswer(attempts);
  if (answer instanceof NumericalError) return fail(problem, answer);
  if (!answer.doubt) return recovery.report(answer);
  const grave = mustBeSettled(answer);
  const proof = await recovery.secondOpinion(answer, grave ? 'grave' : 'slight');
  if (!proof) return grave ? fail(problem, new NumericalError(answer.doubt.reason)) : recovery.report(answer);
  const fault = difference(answer, proof, problem);
  if (!fault) return recovery.confirm(answer);
  return fail(problem, new NumericalError(`${answer.algorithm} found ${fault}: ${answer.doubt.reason}`));
}

/** A solver that has only one way to its answer, under `solveChecked`. */
export function checked<Options extends SolverOptions, Answer extends Result>(
  solver: (problem: Problem, options?: Options) => Promise<Answer>,
): typeof solver {
  return (problem, options) =>
    solveChecked(problem, options ?? {}, [{ name: solver.name, run: () => solver(problem, options) }]);
}

/** Like `solveChecked`, but where floating point has no answer, or a wrong one, the result is that of exact arithmetic. */
export async function solveAnyhow(
  problem: Problem,
  options: SolverOptions,
  attempts: readonly Attempt<Result>[],
): Promise<Result> {
  const recovery = new Recovery(problem, options);
  const answer = await recovery.firstAnswer(attempts);
  if (answer instanceof NumericalError) {
    if (hasIntegers(problem)) throw answer;
    // Exact arithmetic fails only if its answer overflows, and the first error then says where.
    const proof = await orFuller(recovery.exactAnswer(), answer).catch((error: unknown) => {
      throw error instanceof NumericalError ? answer : error;
    });
    return recovery.replace(answer.message, proof);
  }
  if (!answer.doubt) return recovery.report(answer);
  const proof = await (mustBeSettled(answer) ? recovery.exactAnswer(answer) : recovery.secondOpinion(answer, 'slight'));
  if (!proof) return recovery.report(answer);
  return difference(answer, proof, problem) ? recovery.replace(answer.doubt.reason, proof) : recovery.confirm(answer);
}

/** A grave doubt may stand only in an answer that does not claim to be whole, or that nothing could better. */
function mustBeSettled({ doubt, status, integerHull }: Result): boolean {
  return doubt?.grave === true && status !== 'approximate' && status !== 'partial' && !integerHull;
}

/** The clock and the record of one call. */
class Recovery {
  private readonly problem: Problem;
  private readonly options: SolverOptions;
  private readonly started = performance.now();
  private readonly steps: NonNullable<Result['recovery']>[number][] = [];

  constructor(problem: Problem, options: SolverOptions) {
    this.problem = problem;
    this.options = options;
  }

  /** The first answer of any attempt, or else the last one's error. */
  async firstAnswer<Answer extends Result>(
    [attempt, ...others]: readonly Attempt<Answer>[],
    failure?: NumericalError,
  ): Promise<Answer | NumericalError> {
    try {
      return await orFuller(attempt.run(failure ? this.timeLeft() : this.options.timeLimit), failure);
    } catch (error) {
      if (!(error instanceof NumericalError)) throw error;
      if (others.length === 0) return error;
      this.note(error.message, `started again with ${others[0].name}`);
      return this.firstAnswer(others, error);
    }
  }

  /** The exact answer, or what the caller's limits leave of it. It looks first where `from` has vertices. */
  async exactAnswer(from?: Result): Promise<Result> {
    const { signal, onProgress, solutions, memoryLimit } = this.options;
    const { exact } = await import('@molp/exact');
    return exact(this.problem, { from, signal, onProgress, solutions, memoryLimit, timeLimit: this.timeLeft() });
  }

  /** The whole exact answer, if it is to be had in the time that a doubt is worth. */
  async secondOpinion(answer: Result, weight: keyof typeof PATIENCE): Promise<Result | undefined> {
    const { problem } = this;
    if (hasIntegers(problem) || (weight === 'slight' && !isWorthSettling(problem, answer))) return undefined;
    const { signal, solutions, memoryLimit } = this.options;
    const { seconds, multiple } = PATIENCE[weight];
    const { exact } = await import('@molp/exact');
    const timeLimit = Math.min(seconds + multiple * answer.stats.seconds, this.timeLeft() ?? Infinity);
    const proof = await exact(problem, { signal, solutions, memoryLimit, timeLimit });
    return proof.status === 'partial' ? undefined : proof;
  }

  confirm<Answer extends Result>({ doubt, ...answer }: Answer): Answer {
    this.note(doubt?.reason ?? '', 'confirmed in exact arithmetic');
    return this.report(answer as Answer);
  }

  replace(reason: string, proof: Result): Result {
    this.note(reason, 'started again in exact arithmetic');
    return this.report(proof);
  }

  report<Answer extends Result>(answer: Answer): Answer {
    if (this.steps.length === 0) return answer;
    return { ...answer, recovery: this.steps, stats: { ...answer.stats, seconds: this.seconds() } };
  }

  private note(reason: string, action: string): void {
    this.steps.push({ reason, action });
  }

  private seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  private timeLeft(): number | undefined {
    const { timeLimit } = this.options;
    return timeLimit && Math.max(0, timeLimit - this.seconds());
  }
}

/** The error keeps its identity, and with it whatever it carries. An answer that overflows would do so in any arithmetic. */
function fail(problem: Problem, error: NumericalError): never {
  const isCurable = !hasIntegers(problem) && !error.message.endsWith(' overflows');
  if (isCurable) error.message += '; molp solve --exact (the option exact: true) solves the problem without rounding';
  throw error;
}

export function hasIntegers({ variables }: Problem): boolean {
  return variables.some(({ integer }) => integer);
}

function isWorthSettling(problem: Problem, { status, vertices }: Result): boolean {
  const small = problem.A.value.length + problem.C.value.length <= MOST_ENTRIES && vertices.length <= MOST_VERTICES;
  return status !== 'approximate' && status !== 'partial' && small && !hasRoundedData(problem);
}

/** Exact arithmetic would take the rounding in such data for features of the front. */
function hasRoundedData({ A, C, variables, constraints, cone }: Problem): boolean {
  const isRounded = (value: number): boolean => Number(value.toPrecision(MOST_DIGITS)) !== value;
  return (
    [A.value, C.value, ...(cone?.vectors ?? [])].some((numbers) => numbers.some(isRounded)) ||
    [...variables, ...constraints].some(({ lower, upper }) => isRounded(lower) || isRounded(upper))
  );
}
