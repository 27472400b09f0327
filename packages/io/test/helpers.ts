import type { Problem } from '@molp/core-model';
import { toDense } from '@molp/test-kit';
import { onTestFinished } from 'vitest';
import { ReadError } from '../src/index.js';
import { LIMITS } from '../src/reading/limits.js';

/** Lowers a limit for the present test, so that a small input passes it. */
export function lowerLimit(name: keyof typeof LIMITS, value: number): void {
  const old = LIMITS[name];
  Object.assign(LIMITS, { [name]: value });
  onTestFinished(() => void Object.assign(LIMITS, { [name]: old }));
}

/** A problem with dense matrices, for comparing. */
export function plain({ A, C, ...rest }: Problem) {
  return { ...rest, A: toDense(A), C: toDense(C) };
}

/** The message of the `ReadError` that `read` throws. */
export function refusal(read: () => unknown): string {
  try {
    read();
  } catch (error) {
    if (error instanceof ReadError) return error.message;
    throw error;
  }
  throw new Error('the input was accepted');
}

export const reasons = ({ warnings }: { warnings: readonly { reason: string }[] }): string[] =>
  warnings.map(({ reason }) => reason);
