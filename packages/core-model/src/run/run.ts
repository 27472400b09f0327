import type { Eager } from './eager.js';
import type { LinearProgram, LpEngine, LpModel, LpStatus } from '../lp/lp-engine.js';
import type { Result, Stats } from '../result/result.js';
import type { Progress, SolverOptions } from './solver.js';

/** How long a solver works before it reports progress and lets the event loop deliver an abort. */
const SLICE_MS = 50;
/** Building and writing a result takes up to this many times the memory that the run had gathered. */
const RESULT_RESERVE = 4;

/** The part of a result that an algorithm supplies. Lists left out are empty. */
export type Findings = Pick<Result, 'status'> &
  Partial<Omit<Result, 'format' | 'version' | 'algorithm' | 'objectives' | 'stats' | 'stoppedBy'>>;

/** An algorithm at work on one problem. `Extra` is the fields that it adds to a result. */
export interface Method<Extra = unknown> {
  /** Whether it keeps integer variables whole. If not, a problem that has any is refused. */
  readonly honoursIntegers?: boolean;
  solve(): Promise<Findings & Extra>;
  /** What is known after `solve` was stopped at a pause, or has thrown. */
  partial(): Omit<Findings, 'status'> & Extra;
  progress(): Omit<Progress, 'seconds' | 'lps'>;
}

/** LP models whose pivots a run counts, and which it disposes of when it ends. */
export type Counted = Pick<LpModel, 'pivots' | 'dispose'>;

/** Where an error came from, if not from the method itself. */
type Source = 'lp' | 'callback';

/** What `Run.pause` throws when the run must end. */
export class Stopped extends Error {
  readonly by: Result['stoppedBy'];

  constructor(by: Result['stoppedBy']) {
    super(`stopped by the ${by}`);
    this.by = by;
  }
}

/** The clock, the limits and the LP models of one run. A solver's loops say `if (run.due()) await run.pause()`. */
export class Run {
  private readonly options: SolverOptions;
  private readonly report: () => void;
  private readonly started = performance.now();
  private readonly deadline: number;
  private readonly models: Counted[] = [];
  private nextPause = -Infinity;
  private readonly memoryAtStart: number;
  private readonly workers = new Set<number>();
  private lps = 0;
  private remotePivots = 0;
  private readonly sources = new Map<unknown, Source>();

  constructor(options: SolverOptions, report: () => void) {
    this.options = options;
    this.report = report;
    this.memoryAtStart = options.memoryLimit === undefined ? 0 : residentMegabytes();
    this.deadline = this.started + 1000 * (options.timeLimit ?? Infinity);
  }

  /** Whether it is time to `pause`. */
  readonly due = (): boolean => performance.now() >= this.nextPause || this.options.signal?.aborted === true;

  private readonly over = (): boolean => performance.now() >= this.deadline || this.options.signal?.aborted === true;

  private readonly secondsLeft = (): number => Math.max(0, this.deadline - performance.now()) / 1000;

  /** Reports progress and yields to the event loop. If the run must end, it throws, and `runSolver` catches that. */
  async pause(): Promise<void> {
    this.report();
    await nextTurn();
    if (this.options.signal?.aborted) throw new Stopped('signal');
    const now = performance.now();
    if (now >= this.deadline) throw new Stopped('time-limit');
    if (this.options.memoryLimit !== undefined) {
      const used = residentMegabytes();
      if (used + RESULT_RESERVE * Math.max(0, used - this.memoryAtStart) > this.options.memoryLimit)
        throw new Stopped('memory-limit');
    }
    this.nextPause = Math.min(now + SLICE_MS, this.deadline);
  }

  /** Lets the event loop deliver what workers have sent, and pauses if that is due. */
  breathe(): Promise<void> {
    return this.due() ? this.pause() : nextTurn();
  }

  /** Adds to the stats what a worker did. */
  countRemote(worker: number, lps: number, pivots: number): void {
    this.workers.add(worker);
    this.lps += lps;
    this.remotePivots += pivots;
  }

  /** Loads a model that is counted in the stats and disposed of with the run. */
  load<Model extends LpModel>(
    engine: LpEngine & { load(program: LinearProgram): Model },
    program: LinearProgram,
  ): Model {
    const model = engine.load(program) as Model;
    this.models.push(model);
    return model;
  }

  /** @internal */
  count(models: Counted): void {
    this.models.push(models);
  }

  /** Solves an LP, pausing as often as it takes. The model need not come from `load`. */
  async solve(model: LpModel): Promise<Exclude<LpStatus, 'paused'>> {
    return this.solveEagerly(model);
  }

  /** `solve`, with no promise unless it pauses. */
  solveEagerly(model: LpModel): Eager<Exclude<LpStatus, 'paused'>> {
    this.lps++;
    const status = this.due() ? 'paused' : this.advance(model);
    return status === 'paused' ? this.carryOn(model) : status;
  }

  /** The same options, with callbacks whose errors are known to be the caller's own and no failure of the method. */
  watchCallbacks<Options extends object>(options: Options): Options {
    const rethrow = (error: unknown): never => this.rethrow(error, 'callback');
    const watched = Object.entries(options as Record<string, unknown>).map(([name, option]) => {
      const callback = (...args: unknown[]): unknown => {
        try {
          const returned: unknown = Reflect.apply(option as () => unknown, options, args);
          return returned instanceof Promise ? returned.catch(rethrow) : returned;
        } catch (error) {
          return rethrow(error);
        }
      };
      return [name, { value: typeof option === 'function' ? callback : option, enumerable: true }] as const;
    });
    return Object.create(options, Object.fromEntries(watched)) as Options;
  }

  /** @internal */
  sourceOf(error: unknown): Source | undefined {
    return this.sources.get(error);
  }

  stats(): Stats {
    const pivots = this.models.reduce((sum, model) => sum + model.pivots, this.remotePivots);
    return {
      seconds: (performance.now() - this.started) / 1000,
      lps: this.lps,
      pivots,
      ...(this.workers.size > 0 && { workers: this.workers.size }),
    };
  }

  dispose(): void {
    for (const model of this.models) {
      try {
        model.dispose();
      } catch {
        // An engine that has crashed may fail here too, which must not replace the result or the first error.
      }
    }
  }

  private async carryOn(model: LpModel): Promise<Exclude<LpStatus, 'paused'>> {
    for (;;) {
      // A model may also pause to wait for a thread, whose answer only the event loop can deliver.
      await this.breathe();
      const status = this.advance(model);
      if (status !== 'paused') return status;
    }
  }

  private advance(model: LpModel): LpStatus {
    try {
      return model.solve(this.due, this.over, this.secondsLeft);
    } catch (error) {
      return this.rethrow(error, 'lp');
    }
  }

  private rethrow(error: unknown, source: Source): never {
    this.sources.set(error, source);
    throw error;
  }
}

/** Does for models that were loaded elsewhere what `run.load` does. */
export function countInRun(run: Run, models: Counted): void {
  run.count(models);
}

/** 0 where it is not known. */
function residentMegabytes(): number {
  const { process } = globalThis as { process?: { memoryUsage?: { rss?: () => number } } };
  return (process?.memoryUsage?.rss?.() ?? 0) / 2 ** 20;
}

function nextTurn(): Promise<void> {
  // A timer waits a millisecond or more; Node has a way that does not.
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => unknown };
  return new Promise((resolve) => (setImmediate ?? setTimeout)(resolve));
}
