import { fstatSync, writeFileSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { withoutPassword } from '../queue/flags.js';

/** Text from a file may hold control characters, which a terminal would obey. They are shown as escapes. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

/** One line on standard error. */
export function tell(message: string): void {
  process.stderr.write(`molp: ${printable(withoutPassword(message))}\n`);
}

/** Writes to standard output. A reader that has gone, as `head` does, is no failure. */
export async function print(text: string): Promise<void> {
  const { stdout } = process;
  try {
    // On a file, the stream reports no error when the disk fills up half-way through the text.
    if (fstatSync(stdout.fd).isFile()) writeFileSync(stdout.fd, text);
    else
      await new Promise<void>((resolve, reject) => stdout.write(text, (error) => (error ? reject(error) : resolve())));
  } catch (error) {
    const { code, errno = 0, message } = error as NodeJS.ErrnoException;
    // Each write after the one that met the closed pipe finds the stream destroyed.
    if (code === 'EPIPE' || code === 'ERR_STREAM_DESTROYED') return;
    const reason = getSystemErrorMap().get(errno)?.[1] ?? message;
    throw new Error(`standard output cannot be written: ${reason}`, { cause: error });
  }
}
