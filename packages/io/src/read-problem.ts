import { decode, unpack } from './decode.js';
import { ReadError, warning, type Reading } from './messages.js';

export interface ReadOptions {
  /** The name that errors and warnings give. */
  readonly file?: string;
}

/** Reads a problem in any known format, which the content decides. Rejects with a `ReadError`. */
export async function readProblem(content: Uint8Array | string, { file }: ReadOptions = {}): Promise<Reading> {
  try {
    const text = typeof content === 'string' ? content : decode(await unpack(content)).text;
    const { problem, warnings } = /^\s*\{/.test(text)
      ? (await import('./json.js')).readJson(text)
      : (await import('./vlp.js')).readVlp(text);
    return { problem, warnings: warnings.map(({ reason, line }) => warning(reason, { file, line })) };
  } catch (error) {
    throw error instanceof ReadError ? new ReadError(error.reason, { file, line: error.line }) : error;
  }
}
