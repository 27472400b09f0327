import type { OptionRule } from './options.js';

const CHECKPOINT_SECONDS = 30;
/** The time between checkpoints is at least this many times what one takes. */
const SPACING = 20;

export interface Saving<Checkpoint> {
  readonly onCheckpoint?: (checkpoint: Checkpoint) => void | Promise<void>;
  readonly checkpointSeconds?: number;
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** For `checkOptions`: the options of a run that can be shared with workers, saved and resumed. */
export const LONG_RUN_RULES = {
  pool: { expected: 'a WorkerPool', accepts: (value) => isObject(value) && 'start' in value },
  onCheckpoint: 'function',
  checkpointSeconds: 'non-negative',
  resume: { expected: 'a checkpoint', accepts: isObject },
} as const satisfies Record<string, OptionRule>;

/** Says when a checkpoint is due: a young run is saved more often, and one that is slow to save less often. */
export class CheckpointSaver<Checkpoint> {
  private readonly options: Saving<Checkpoint>;
  private readonly seconds: () => number;
  private due: number;

  /** The clock is in milliseconds. */
  constructor(options: Saving<Checkpoint>, clock = (): number => performance.now()) {
    const started = clock();
    this.options = options;
    this.seconds = () => (clock() - started) / 1000;
    this.due = Math.min(options.checkpointSeconds ?? CHECKPOINT_SECONDS, 1);
  }

  isDue(): boolean {
    return this.options.onCheckpoint !== undefined && this.seconds() >= this.due;
  }

  /** `make` is called only if checkpoints are wanted. */
  async save(make: () => Checkpoint): Promise<void> {
    const { onCheckpoint, checkpointSeconds = CHECKPOINT_SECONDS } = this.options;
    const before = this.seconds();
    await onCheckpoint?.(make());
    const after = this.seconds();
    this.due = after + Math.max(Math.min(checkpointSeconds, after), SPACING * (after - before));
  }
}
