import { InputError, NumericalError, partialOf, type Result } from '@molp/core-model';
import { ReadError } from '@molp/io';
import { CommanderError } from 'commander';
import { EXIT_BAD_INPUT, EXIT_FAILURE } from './exit-codes.js';
import { tell } from '../terminal/streams.js';

/** The options that a flag of another name sets. */
const FLAG_OF_OPTION = new Map([
  ['resume', '--checkpoint'],
  ['onCheckpoint', '--checkpoint'],
  ['pool', '--queue'],
]);

/** Says what went wrong in one message, without a stack trace, and returns the exit code. */
export function reportFailure(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  if (error instanceof ReadError || error instanceof InputError) {
    tell(error.message);
    return EXIT_BAD_INPUT;
  }
  const message = error instanceof Error ? error.message : String(error);
  tell(error instanceof NumericalError ? `numerical failure: ${message}` : message);
  if (process.env.MOLP_DEBUG) console.error(error);
  return EXIT_FAILURE;
}

/** Says what failed and returns what the solver had found, to be given out like any result. Throws if there is none. */
export function salvage(error: unknown): Result {
  const partial = partialOf(error);
  if (!partial) throw error;
  reportFailure(error);
  return partial;
}

/** Takes every step, so that an output which cannot be written does not cost the others. Each failure is told once. */
export async function attemptAll(steps: readonly (() => Promise<void>)[]): Promise<void> {
  const errors: unknown[] = [];
  for (const step of steps) await step().catch((error: unknown) => errors.push(error));
  for (const error of errors.slice(0, -1)) reportFailure(error);
  if (errors.length > 0) throw errors.at(-1);
}

/** A library names an option or a part of the problem as the API does; here those are a flag and a file. */
export function inCommandTerms(error: unknown, file: string): unknown {
  if (!(error instanceof InputError) || error.field.startsWith('--')) return error;
  const option = /^options\.(\w+)/.exec(error.field)?.[1];
  if (option === undefined) return new ReadError(error.message, { file });
  return new InputError(
    FLAG_OF_OPTION.get(option) ?? `--${option.replace(/[A-Z]/g, '-$&').toLowerCase()}`,
    error.reason,
  );
}
