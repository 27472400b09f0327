// What needs a file system.
import { createReadStream } from 'node:fs';
import { stat, writeFile } from 'node:fs/promises';
import { getSystemErrorMap } from 'node:util';
import { LIMITS, tooLarge } from './reading/limits.js';
import { ReadError } from './messages.js';
import { readProblem, type FileReading, type ReadOptions } from './read-problem.js';

/** Reads a problem from a file in any known format. Rejects with a `ReadError`, for a missing file too. */
export async function readProblemFile(path: string, options: Omit<ReadOptions, 'file'> = {}): Promise<FileReading> {
  const size = (await stat(path).catch(() => undefined))?.size ?? 0;
  if (size > LIMITS.bytes) throw new ReadError(tooLarge().reason, { file: path });
  return readProblemStream(createReadStream(path, { highWaterMark: 1 << 20 }), { ...options, file: path });
}

/** Like `readProblemFile`, from a stream such as `process.stdin`. */
export async function readProblemStream(
  stream: AsyncIterable<Uint8Array>,
  options: ReadOptions = {},
): Promise<FileReading> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of stream) {
      chunks.push(chunk);
      if ((size += chunk.length) > LIMITS.bytes) break;
    }
  } catch (error) {
    throw new ReadError(`cannot be read: ${systemReason(error)}`, options);
  }
  if (size > LIMITS.bytes) throw new ReadError(tooLarge().reason, options);
  return readProblem(Buffer.concat(chunks), options);
}

/** Replaces a file all at once: if that fails, the old content is intact. Devices and pipes are simply written to. */
export async function writeTextFile(path: string, text: string): Promise<void> {
  try {
    const existing = await stat(path).catch(() => undefined);
    if (existing && !existing.isFile()) await writeFile(path, text);
    else await (await import('./node/replace-file.js')).replaceFile(path, text, existing);
  } catch (error) {
    throw new Error(`${path}: cannot be written: ${systemReason(error)}`, { cause: error });
  }
}

function systemReason(error: unknown): string {
  const { errno = 0, code, message } = error as NodeJS.ErrnoException;
  return code === 'EISDIR' ? 'it is a directory' : (getSystemErrorMap().get(errno)?.[1] ?? message);
}
