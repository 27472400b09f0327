// The problems of a study, and the runs that it makes of them.
import { basename, resolve } from 'node:path';
import { relax, type Problem } from '@molp/core-model';
import { readProblemFile } from '@molp/io/node';
import { tell } from '../terminal/streams.js';
import type { CompareFlags } from './flags.js';
import type { Contender } from './contenders.js';
import { problemKey } from './kept-runs.js';
import type { Job } from './runs.js';

export interface PlannedRun extends Job {
  /** The label of its contender. */
  readonly label: string;
}

export interface Subject {
  readonly name: string;
  readonly file: string;
  readonly problem: Problem;
  readonly runs: readonly PlannedRun[];
  /** The run that supplies the exact front if no other does. */
  readonly reference: PlannedRun;
}

const ALL_VERTICES: Contender = { label: 'dual-boa', algorithm: 'dual-boa', options: {}, seeded: false };
const ALL_POINTS: Contender = { label: 'auto:all=true', algorithm: 'auto', options: { all: true }, seeded: false };

/** Reads every file before anything runs, so that a bad one is found at once. */
export async function plan(
  files: readonly string[],
  contenders: readonly Contender[],
  flags: CompareFlags,
  molp: string,
): Promise<Subject[]> {
  const { seeds, repeats, timeLimit, memoryLimit } = flags;
  const distinct = [...new Map(files.map((file) => [resolve(file), file])).values()];
  const stems = distinct.map((file) => basename(file).replace(/(?<=.)(\.mof)?\.[a-z]+(\.gz)?$/i, ''));
  const subjects: Subject[] = [];
  for (const [i, file] of distinct.entries()) {
    const reading = await readProblemFile(file);
    for (const { message } of reading.warnings) tell(`warning: ${message}`);
    const problem = flags.relax ? relax(reading.problem) : reading.problem;
    const common = { problem: problemKey(problem), timeLimit, memoryLimit, molp };
    const runOf = ({ label, algorithm, options, seeded }: Contender, count: number): PlannedRun => ({
      label,
      problem,
      settings: {
        ...common,
        algorithm,
        options: seeded ? { ...options, seed: count } : options,
        repeat: seeded ? 1 : count,
      },
    });
    subjects.push({
      name: stems.indexOf(stems[i]) === stems.lastIndexOf(stems[i]) ? stems[i] : file,
      file,
      problem,
      runs: contenders.flatMap((one) =>
        Array.from({ length: one.seeded ? seeds : repeats }, (_, r) => runOf(one, r + 1)),
      ),
      reference: runOf(problem.variables.some(({ integer }) => integer) ? ALL_POINTS : ALL_VERTICES, 1),
    });
  }
  return subjects;
}
