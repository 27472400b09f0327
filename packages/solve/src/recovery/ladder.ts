// The ladder of recovery. When floating point fails or doubts itself, a run goes on with the next engine, and then in
// exact arithmetic, which for an integer model works on all its points. Only a `NumericalError` or a `doubt` leads
// upwards, and whatever ends the climb short carries what every step had found.
import {
  NumericalError,
  partialOf,
  withPartial,
  type Problem,
  type Result,
  type SolverOptions,
} from '@molp/core-model';
import { hasIntegers, OverflowError } from '@molp/core-model/internal';
import { difference, haveSameVertices } from './difference.js';
import { hasListableFront, isWorthSettling, mustBeSettled, secondsFor } from './doubts.js';
import { confirmedPart, together, unfinished } from './findings.js';

/** One way to the answer in floating point. */
export interface Step<Answer extends Result> {
  /** As it ends the sentence "started again with". */
  readonly name: string;
  run(timeLimit: number | undefined): Promise<Answer>;
}

/**
 * What exact arithmetic may do: nothing, for an answer that is no front; confirm or refute a doubted answer; or also
 * take the place of one that is wrong or missing.
 */
export type ExactRole = 'none' | 'judges' | 'replaces';

export function climb<Answer extends Result>(
  problem: Problem,
  options: SolverOptions,
  steps: readonly Step<Answer>[],
  role: ExactRole,
): Promise<Answer> {
  return new Ladder<Answer>(problem, options, role).climb(steps);
}

/** A solver that has only one way to its answer, which exact arithmetic judges if it is in doubt. */
export function checked<Options extends SolverOptions, Answer extends Result>(
  solver: (problem: Problem, options?: Options) => Promise<Answer>,
): typeof solver {
  return (problem, options) =>
    climb(problem, options ?? {}, [{ name: solver.name, run: () => solver(problem, options) }], 'judges');
}

/** The clock, the record and the findings of one call. */
class Ladder<Answer extends Result> {
  private readonly problem: Problem;
  private readonly options: SolverOptions;
  private readonly wanted: ExactRole;
  private readonly started = performance.now();
  private readonly record: NonNullable<Result['recovery']>[number][] = [];
  private found: Answer | undefined;

  constructor(problem: Problem, options: SolverOptions, role: ExactRole) {
    this.problem = problem;
    this.options = options;
    this.wanted = role;
  }

  /** Exact arithmetic takes no integer variables. */
  private get role(): ExactRole {
    return hasIntegers(this.problem) ? 'none' : this.wanted;
  }

  async climb(steps: readonly Step<Answer>[]): Promise<Answer> {
    let failure: NumericalError | undefined;
    for (const step of steps) {
      if (failure) this.note(failure.message, `started again with ${step.name}`);
      const outcome = await this.attempt(step.run(failure ? this.timeLeft() : this.options.timeLimit));
      if (!(outcome instanceof NumericalError)) return this.report(await this.settleDoubt(outcome));
      failure = outcome;
    }
    if (!failure) throw new RangeError('a ladder needs a step');
    return this.role === 'replaces' ? this.report(await this.replace(failure)) : this.fail(failure);
  }

  /** An answer, or a numerical failure to go on from. Any other error ends the climb. */
  private async attempt(running: Promise<Answer>): Promise<Answer | NumericalError> {
    try {
      const answer = await running;
      return answer.status === 'partial' ? together(this.found, answer) : answer;
    } catch (error) {
      const partial = partialOf(error) as Answer | undefined;
      if (partial) this.found = together(this.found, partial);
      if (error instanceof NumericalError) return error;
      throw partial ? withPartial(error, () => this.found) : error;
    }
  }

  /** Exact arithmetic fails only if its answer overflows, and the first error then says where. */
  private async replace(failure: NumericalError, doubted?: Answer): Promise<Answer> {
    const { onProgress } = this.options;
    const proof = await this.attempt(this.exactly({ from: doubted, onProgress, timeLimit: this.timeLeft() }));
    if (proof instanceof NumericalError) throw withPartial(doubted ? proof : failure, () => this.found);
    if (doubted && proof.status !== 'partial' && !difference(doubted, proof, this.problem))
      return this.confirm(doubted);
    this.note(failure.message, 'started again in exact arithmetic');
    return proof;
  }

  private async settleDoubt(answer: Answer): Promise<Answer> {
    const { problem, role } = this;
    const { doubt } = answer;
    const grave = mustBeSettled(answer);
    if (!doubt || this.wanted === 'none' || !(grave || isWorthSettling(problem, answer))) return answer;
    if (hasListableFront(problem, answer)) return this.settleByPoints(answer, doubt);
    if (role === 'none') return answer;
    const failure = new NumericalError(doubt.reason);
    this.found = unfinished(answer);
    if (grave && role === 'replaces') return this.replace(failure, answer);

    const proof = await this.exactly({ timeLimit: Math.min(secondsFor(answer), this.timeLeft() ?? Infinity) });
    if (proof.status === 'partial') return grave ? this.fail(failure) : answer;
    const fault = difference(answer, proof, problem);
    if (!fault) return this.confirm(answer);
    if (role === 'replaces') {
      this.note(doubt.reason, 'started again in exact arithmetic');
      return proof;
    }
    this.found = confirmedPart(answer, proof) as Answer;
    return this.fail(new NumericalError(`${answer.algorithm} found ${fault}: ${doubt.reason}`));
  }

  /** A front can have far more points than its hull has vertices, so their search has a budget even if it may replace. */
  private async settleByPoints(answer: Answer, { reason, grave }: NonNullable<Result['doubt']>): Promise<Answer> {
    const { problem } = this;
    const { signal, solutions, memoryLimit } = this.options;
    const [budget, timeLeft] = [secondsFor(answer), this.timeLeft() ?? Infinity];
    const { hullOfPoints } = await import('./hull-of-points.js');
    const limits = { signal, solutions, memoryLimit, timeLimit: Math.min(budget, timeLeft) };
    const found = (this.found = unfinished(answer));
    const hull = await hullOfPoints(problem, limits).catch((error: unknown) => {
      if (!(error instanceof NumericalError)) throw error;
    });
    if (!hull || hull.status === 'partial') {
      if (!grave) return answer;
      if (hull && (hull.stoppedBy !== 'time-limit' || timeLeft <= budget))
        return { ...found, stoppedBy: hull.stoppedBy };
      const advice = 'molp solve --all (the option all: true) lists every point, however far apart the terms are';
      return this.fail(new NumericalError(`${reason}; ${advice}`));
    }
    const fault = difference(answer, hull, problem);
    if (fault && this.wanted === 'judges') {
      this.found = confirmedPart(answer, hull) as Answer;
      return this.fail(new NumericalError(`${answer.algorithm} found ${fault}: ${reason}`));
    }
    if (!fault && haveSameVertices(answer, hull)) return this.confirm(answer);
    this.note(reason, 'started again with the hull of all points');
    return hull as Answer;
  }

  /** Its result is handed out only where the answer is a plain front. */
  private async exactly(more: SolverOptions & { readonly from?: Result }): Promise<Answer> {
    const { signal, solutions, memoryLimit } = this.options;
    const { exact } = await import('@molp/exact');
    const proof: Result = await exact(this.problem, { signal, solutions, memoryLimit, ...more });
    return proof as Answer;
  }

  private confirm({ doubt, ...answer }: Answer): Answer {
    this.note(doubt?.reason ?? '', 'confirmed in exact arithmetic');
    return answer as Answer;
  }

  /** The error keeps its identity. */
  private fail(error: NumericalError): never {
    const isCurable = this.role !== 'none' && !(error instanceof OverflowError);
    if (isCurable) error.message += '; molp solve --exact (the option exact: true) solves the problem without rounding';
    throw withPartial(error, () => this.found);
  }

  private report(answer: Answer): Answer {
    if (this.record.length === 0) return answer;
    return { ...answer, recovery: this.record, stats: { ...answer.stats, seconds: this.seconds() } };
  }

  private note(reason: string, action: string): void {
    this.record.push({ reason, action });
  }

  private seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  private timeLeft(): number | undefined {
    const { timeLimit } = this.options;
    return timeLimit && Math.max(0, timeLimit - this.seconds());
  }
}
