// A command's connection to the queue. BullMQ is loaded only when there is one to make.
import type { QueueConnection, QueueOptions } from '@molp/cluster';
import { InputError } from '@molp/core-model';
import type { QueueFlags } from './flags.js';
import { tell } from '../terminal/streams.js';

const FLAG_OF_FIELD: Partial<Record<string, string>> = { url: '--queue', 'options.waitSeconds': '--queue-wait' };

/** Opens either end of the queue as the command line asks, and names a fault by its flag. */
export async function openQueue<End>(open: (options: QueueOptions) => Promise<End>): Promise<End> {
  try {
    return await open({ password: process.env.MOLP_QUEUE_PASSWORD || undefined, onNotice: tell });
  } catch (error) {
    throw error instanceof InputError ? new InputError(FLAG_OF_FIELD[error.field] ?? error.field, error.reason) : error;
  }
}

/** Does some work with the queue that the flags name, if any. `stop` is `signal`, or the loss of the queue. */
export async function withQueue<T>(
  { queue: url, queueWait }: QueueFlags,
  signal: AbortSignal | undefined,
  work: (queue: QueueConnection | undefined, stop: AbortSignal | undefined) => Promise<T>,
): Promise<T> {
  if (url === undefined) {
    if (queueWait !== undefined) throw new InputError('--queue-wait', 'needs --queue');
    return work(undefined, signal);
  }
  const { connectQueue } = await import('@molp/cluster');
  const queue = await openQueue((options) => connectQueue(url, { ...options, waitSeconds: queueWait }));
  const stop = new AbortController();
  for (const cause of [signal, queue.signal]) {
    if (cause?.aborted) stop.abort();
    cause?.addEventListener('abort', () => stop.abort());
  }
  queue.signal.addEventListener('abort', () => tell((queue.signal.reason as Error).message));
  try {
    return await work(queue, stop.signal);
  } finally {
    await queue.close();
  }
}
