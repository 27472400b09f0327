// The page's end of the worker.
import type { Answer } from '@molp/ipm';
import type { Problem, Progress, Result } from '@molp/solve';
import { searchesIntegerHull, type Reply, type Request, type Round, type Settings } from './protocol.js';

/** How long a search for integers is given to hear that it is cancelled. */
const PATIENCE_MS = 2000;

export interface JobListener {
  onProgress(progress: Progress): void;
  onRound(round: Round): void;
  onResult(result: Result): void;
  onFailure(message: string): void;
}

/** One run, in a worker of its own that ends with it. The listener gets one result or one failure. */
export class Job {
  private readonly worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  private readonly problem: Problem;
  private readonly settings: Settings;
  private readonly listener: JobListener;
  private readonly started = performance.now();
  private readonly vertices: Result['vertices'][number][] = [];
  private lps = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(problem: Problem, settings: Settings, listener: JobListener) {
    this.problem = problem;
    this.settings = settings;
    this.listener = listener;
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
    this.worker.onerror = ({ message }) =>
      this.receive({ kind: 'failure', message: message || 'The solver could not be loaded. Reload the page.' });
    this.send({ kind: 'solve', problem, settings });
  }

  answer(answer: Answer): void {
    this.send({ kind: 'answer', answer });
  }

  /** Asks the solver to stop and return what it has found. */
  cancel(): void {
    this.send({ kind: 'cancel' });
    if (searchesIntegerHull(this.problem, this.settings)) this.timer ??= setTimeout(() => this.abandon(), PATIENCE_MS);
  }

  /** Ends the worker at once. All that remains is the vertices that it has sent; its count of pivots is lost. */
  abandon(): void {
    if (!searchesIntegerHull(this.problem, this.settings))
      return this.receive({ kind: 'failure', message: 'The run was ended before it could return what it had found.' });
    const result: Result = {
      format: 'molp-result',
      version: 1,
      status: 'partial',
      stoppedBy: 'signal',
      algorithm: 'dual-boa',
      integerHull: true,
      objectives: this.problem.objectives.map(({ name, sense }) => ({ name, sense })),
      vertices: this.vertices.toSorted((a, b) => a.y.map((value, k) => value - b.y[k]).find(Boolean) ?? 0),
      directions: [],
      stats: { seconds: (performance.now() - this.started) / 1000, lps: this.lps, pivots: 0 },
    };
    this.receive({ kind: 'result', result });
  }

  /** Ends the worker without a word to the listener. */
  dispose(): void {
    clearTimeout(this.timer);
    this.worker.onmessage = null;
    this.worker.terminate();
  }

  private send(request: Request): void {
    this.worker.postMessage(request);
  }

  private receive(reply: Reply): void {
    switch (reply.kind) {
      case 'progress':
        this.lps = reply.progress.lps;
        return this.listener.onProgress(reply.progress);
      case 'vertex':
        return void this.vertices.push(reply.vertex);
      case 'round':
        return this.listener.onRound(reply.round);
      case 'result':
        this.dispose();
        return this.listener.onResult(reply.result);
      case 'failure':
        this.dispose();
        return this.listener.onFailure(reply.message);
    }
  }
}
