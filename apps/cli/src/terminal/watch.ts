import type { SolverOptions } from '@molp/core-model';
import { counted, formatNumber } from './format.js';

/** A run shorter than this shows no progress line. */
const QUIET_SECONDS = 0.3;

/**
 * Runs a solver with a progress line, if standard error is a terminal, and lets Ctrl-C or SIGTERM stop it gently.
 * A second one ends the process at once.
 */
export async function watch<T>(
  work: (options: Pick<SolverOptions, 'signal' | 'onProgress'>) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const signals = ['SIGINT', 'SIGTERM'] as const;
  const stop = (signal: NodeJS.Signals): void => {
    if (!controller.signal.aborted) return controller.abort();
    release();
    process.kill(process.pid, signal);
  };
  const release = (): void => signals.forEach((signal) => process.off(signal, stop));
  for (const signal of signals) process.on(signal, stop);

  const line = process.stderr.isTTY
    ? (await import('log-update')).createLogUpdate(process.stderr, { showCursor: true })
    : undefined;
  const onProgress: SolverOptions['onProgress'] = ({ vertices, points, gap, seconds }) => {
    if (seconds < QUIET_SECONDS) return;
    const parts = [
      ...(points === undefined ? [] : [counted(points, 'point')]),
      ...(vertices === 0 && points !== undefined ? [] : [counted(vertices, 'vertex', 'vertices')]),
      ...(gap === undefined ? [] : [`gap ${formatNumber(gap, 3)}`]),
      `${seconds.toFixed(1)} s`,
    ];
    line?.(`${parts.join(', ')} (Ctrl-C stops and keeps them)`);
  };
  try {
    return await work({ signal: controller.signal, onProgress: line && onProgress });
  } finally {
    line?.clear();
    release();
  }
}
