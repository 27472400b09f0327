import { readFile } from 'node:fs/promises';
import { ReadError } from '@molp/io';
import { writeTextFile } from '@molp/io/node';
import type { Checkpoint } from '@molp/solve';
import { tell } from '../terminal/streams.js';

interface CheckpointOptions {
  readonly resume?: Checkpoint;
  readonly onCheckpoint: (checkpoint: Checkpoint) => Promise<void>;
}

/** The options that go on from a file, if it exists, and keep it up to date. The solver checks what is in it. */
export async function checkpointOptions(file: string, ofAllPoints: boolean): Promise<CheckpointOptions> {
  let resume: Checkpoint | undefined;
  try {
    resume = JSON.parse(await readFile(file, 'utf8')) as Checkpoint;
  } catch (error) {
    if (error instanceof SyntaxError) throw new ReadError('is not a checkpoint, so it is left alone', { file });
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw new ReadError((error as Error).message, { file });
  }
  const format: unknown = resume?.format;
  if (format === (ofAllPoints ? 'molp-checkpoint' : 'molp-integer-checkpoint')) {
    const [kind, advice] = ofAllPoints ? ['without', 'leave out'] : ['with', 'add'];
    const reason = `is the checkpoint of a run ${kind} --all, so it is left alone; ${advice} --all, or name another file`;
    throw new ReadError(reason, { file });
  }
  // A checkpoint that cannot be saved is no reason to lose the run.
  const onCheckpoint = (checkpoint: Checkpoint): Promise<void> =>
    writeTextFile(file, `${JSON.stringify(checkpoint)}\n`).catch((error: unknown) =>
      tell(`warning: ${(error as Error).message}`),
    );
  return { resume, onCheckpoint };
}
