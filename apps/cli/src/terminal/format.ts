import type { Result } from '@molp/core-model';

/** Rounded to `digits` significant digits, without trailing zeros. */
export function formatNumber(value: number, digits = 6): string {
  const rounded = Number(value.toPrecision(digits));
  const extreme = rounded !== 0 && (Math.abs(rounded) >= 1e15 || Math.abs(rounded) < 1e-4);
  return extreme ? rounded.toExponential() : String(rounded);
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** Formats a column of a table: six digits, and more where the values differ only in later ones. */
export function columnFormatter(values: readonly number[]): (value: number) => string {
  const low = values.reduce((a, b) => Math.min(a, b), Infinity);
  const high = values.reduce((a, b) => Math.max(a, b), -Infinity);
  const size = Math.max(Math.abs(low), Math.abs(high));
  const shared = high - low > 1e-12 * size ? Math.floor(Math.log10(size / (high - low))) : 0;
  return (value) => formatNumber(Math.abs(value) < 1e-13 * size ? 0 : value, Math.min(15, Math.max(6, shared + 5)));
}

const STOP_REASONS: Record<NonNullable<Result['stoppedBy']>, string> = {
  'time-limit': 'at the time limit',
  'memory-limit': 'at the memory limit',
  signal: 'interrupted',
  failure: 'after a failure',
};

/** Why a run was stopped, to follow the word "partial". */
export function stopReason(stoppedBy: Result['stoppedBy'] = 'signal'): string {
  return STOP_REASONS[stoppedBy];
}
