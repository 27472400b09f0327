import { extname } from 'node:path';
import { InputError } from '@molp/core-model';
import { writeTextFile } from '@molp/io/node';
import { isSameFile } from '../common/arguments.js';
import { EXIT_FAILURE, EXIT_OF_STATUS } from '../common/exit-codes.js';
import { withQueue } from '../queue/connection.js';
import { print, tell } from '../terminal/streams.js';
import { watch } from '../terminal/watch.js';
import { analyse } from './analysis.js';
import type { CompareFlags } from './flags.js';
import { conduct } from './conduct.js';
import { contendersOf } from './contenders.js';
import { toCsv } from './csv.js';
import { KeptRuns } from './kept-runs.js';
import { localScheduler } from './local-scheduler.js';
import { toMarkdown } from './markdown.js';
import { plan } from './plan.js';
import { Progress } from './progress.js';
import { queueScheduler } from './queue-scheduler.js';
import type { Study } from './study.js';

declare const MOLP_VERSION: string;

const toJson = (study: Study): string => `${JSON.stringify(study)}\n`;
const WRITERS: Record<string, (study: Study) => string> = { '.md': toMarkdown, '.csv': toCsv, '.json': toJson };

/** `entry` is the script that makes one run. */
export async function compare(files: readonly string[], flags: CompareFlags, entry: URL): Promise<void> {
  const { output = [], seeds, repeats, timeLimit, memoryLimit, relax = false } = flags;
  const contenders = contendersOf(flags.algorithms);
  const subjects = await plan(files, contenders, flags, MOLP_VERSION);
  const model = output.find((path) => files.some((file) => isSameFile(file, path)));
  if (model !== undefined) throw new InputError('--output', `would overwrite the model ${model}`);
  if (flags.plot?.some((path) => files.some((file) => isSameFile(file, path))))
    throw new InputError('--plot', 'would overwrite a model');

  const progress = new Progress(flags.quiet ?? false);
  const kept = new KeptRuns(flags.keep, flags.fresh ?? false, (message) => tell(`warning: ${message}`));
  const complete = await watch((controls) =>
    withQueue(flags, controls.signal, (queue, signal) => {
      const scheduler = queue ? queueScheduler(queue) : localScheduler(entry, flags.jobs);
      return conduct(subjects, { scheduler, kept, progress, signal });
    }),
  );
  if (!complete)
    tell(`interrupted; the finished runs are in ${flags.keep}, and the same command without --fresh goes on from them`);

  const algorithms = contenders.map(({ label }) => label);
  const study: Study = {
    format: 'molp-study',
    version: 1,
    complete,
    settings: { molp: MOLP_VERSION, algorithms, seeds, repeats, timeLimit, memoryLimit, relax },
    problems: subjects.map((subject) => {
      progress.measuring(subject.name);
      return analyse(subject, (settings) => kept.find(settings));
    }),
  };
  progress.clear();

  await print(flags.json ? toJson(study) : toMarkdown(study));
  for (const path of output) await writeTextFile(path, WRITERS[extname(path).toLowerCase()](study));
  if (flags.plot) await (await import('../plot/timings.js')).plotTimings(study, flags.plot);
  const disputed = study.problems.filter(({ disagreements }) => disagreements.length > 0);
  if (disputed.length > 0) tell(`algorithms disagree on ${disputed.map(({ name }) => name).join(', ')}`);
  process.exitCode = !complete ? EXIT_OF_STATUS.partial : disputed.length > 0 ? EXIT_FAILURE : 0;
}
