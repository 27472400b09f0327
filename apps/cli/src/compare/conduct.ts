import { isReference, sampleOf } from './answers.js';
import { runKey, type KeptRuns } from './kept-runs.js';
import type { PlannedRun, Subject } from './plan.js';
import type { Progress } from './progress.js';
import type { Job, Scheduler } from './runs.js';

interface Means {
  readonly scheduler: Scheduler;
  readonly kept: KeptRuns;
  readonly progress: Progress;
  readonly signal?: AbortSignal;
}

/** Makes the runs that are not kept, and then those that supply a missing exact front. False if it was interrupted. */
export async function conduct(subjects: readonly Subject[], means: Means): Promise<boolean> {
  await makeMissing(subjects, ({ runs }) => runs, means);
  if (means.signal?.aborted) return false;
  await makeMissing(subjects, (subject) => (needsFront(subject, means.kept) ? [subject.reference] : []), means);
  return !means.signal?.aborted;
}

function needsFront({ runs }: Subject, kept: KeptRuns): boolean {
  const results = runs.flatMap(({ settings }) => kept.find(settings)?.result ?? []);
  return results.some((result) => sampleOf(result)?.length) && !results.some(isReference);
}

async function makeMissing(
  subjects: readonly Subject[],
  runsOf: (subject: Subject) => readonly PlannedRun[],
  { scheduler, kept, progress, signal }: Means,
): Promise<void> {
  const missing = new Map<string, { job: Job; title: string }>();
  let found = 0;
  for (const subject of subjects) {
    for (const { label, problem, settings } of runsOf(subject)) {
      const { seed } = settings.options;
      const title = `${subject.name}, ${label}${seed === undefined ? '' : `, seed ${seed}`}`;
      if (kept.find(settings)) found++;
      else missing.set(runKey(settings), { job: { problem, settings }, title });
    }
  }
  progress.expect(missing.size, found);
  const titleOf = ({ settings }: Job): string => missing.get(runKey(settings))?.title ?? settings.algorithm;
  await scheduler.run(
    [...missing.values()].map(({ job }) => job),
    {
      signal,
      started: (job) => progress.started(titleOf(job)),
      async finished(job, outcome) {
        await kept.add(job.settings, outcome);
        progress.finished(titleOf(job), outcome);
      },
    },
  );
}
