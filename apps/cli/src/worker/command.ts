import type { Command } from 'commander';
import { between } from '../common/arguments.js';
import type { WorkerFlags } from './run.js';

const HELP = `
Examples:
  molp worker --queue redis://queue.example:6379 --jobs 8     on each machine
  molp solve model.vlp --queue redis://queue.example:6379
  molp compare *.vlp --queue redis://queue.example:6379

A password goes in MOLP_QUEUE_PASSWORD, or in the URL: redis://:password@host.
rediss:// uses TLS. Ctrl-C gives the jobs under way back to the queue.`;

export function addWorkerCommand(program: Command): void {
  program
    .command('worker')
    .summary('do the work that solve and compare send to a queue')
    .description('Serves a queue on Redis until it is stopped: the LPs of molp solve, and the runs of molp compare.')
    .requiredOption('--queue <url>', 'the Redis server: redis://host:port')
    .option('--jobs <count>', 'jobs at a time; each takes a core', between(1, 1024), 1)
    .addHelpText('after', HELP)
    .action(async (flags: WorkerFlags) => {
      const { runWorker } = await import('./run.js');
      await runWorker(flags, new URL('compare-run.js', import.meta.url));
    });
}
