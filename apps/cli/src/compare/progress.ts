import { createLogUpdate } from 'log-update';
import { counted } from '../terminal/format.js';
import { printable, tell } from '../terminal/streams.js';
import { statusOf } from './analysis.js';
import type { Outcome } from './runs.js';

/** A line on standard error for each finished run and, on a terminal, one below them for the work under way. */
export class Progress {
  private readonly quiet: boolean;
  private readonly line?: ReturnType<typeof createLogUpdate>;
  private total = 0;
  private done = 0;

  constructor(quiet: boolean) {
    this.quiet = quiet;
    if (!quiet && process.stderr.isTTY) this.line = createLogUpdate(process.stderr, { showCursor: true });
  }

  expect(runs: number, kept: number): void {
    this.total += runs;
    if (kept > 0) this.say(`using ${counted(kept, 'kept run')}`);
  }

  started(title: string): void {
    this.line?.(`running ${printable(title)} (Ctrl-C stops and keeps the finished runs)`);
  }

  finished(title: string, outcome: Outcome): void {
    const time = outcome.result ? `, ${outcome.result.stats.seconds.toFixed(2)} s` : '';
    this.say(`[${++this.done}/${this.total}] ${title}: ${statusOf(outcome)}${time}`);
  }

  measuring(name: string): void {
    this.line?.(`measuring ${printable(name)}`);
  }

  clear(): void {
    this.line?.clear();
  }

  private say(message: string): void {
    this.clear();
    if (!this.quiet) tell(message);
  }
}
