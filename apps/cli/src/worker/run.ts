import { once } from 'node:events';
import { serveQueue } from '@molp/cluster';
import { runQueuedJob } from '../compare/queue-scheduler.js';
import { counted } from '../terminal/format.js';
import { openQueue } from '../queue/connection.js';
import { tell } from '../terminal/streams.js';
import { watch } from '../terminal/watch.js';

export interface WorkerFlags {
  readonly queue: string;
  readonly jobs: number;
}

/** `entry` is the script that makes one run of a study. */
export function runWorker({ queue, jobs }: WorkerFlags, entry: URL): Promise<void> {
  return watch(async ({ signal }) => {
    const worker = await openQueue((options) =>
      serveQueue(queue, { ...options, jobs, runTask: (task, stop) => runQueuedJob(entry, task, stop) }),
    );
    tell(`serving ${worker.address}, ${counted(jobs, 'job')} at a time`);
    if (signal && !signal.aborted) await once(signal, 'abort');
    await worker.close();
  });
}
