import { InputError, type Problem } from '@molp/core-model';
import { writableFormats, type WritableFormat } from './formats.js';
import type { Writing } from './messages.js';

const WRITERS: Record<WritableFormat, () => Promise<(problem: Problem) => Writing>> = {
  vlp: async () => (await import('./vlp/writer.js')).writeVlp,
  mps: async () => (await import('./mps/writer.js')).writeMps,
  lp: async () => (await import('./lp/writer.js')).writeLp,
  mof: async () => (await import('./mof/writer.js')).writeMof,
  json: async () => (await import('./json/writer.js')).writeJson,
  csv: async () => (await import('./csv/writer.js')).writeCsv,
};

/**
 * Writes a problem, loading only that format's writer. The warnings say what the format could not hold. If the loss
 * would change the efficient solutions, as that of integer marks or a cone does, it rejects with an `InputError`.
 */
export async function writeProblem(problem: Problem, format: WritableFormat): Promise<Writing> {
  if (!writableFormats.includes(format))
    throw new InputError('format', `expected one of ${writableFormats.join(', ')}, got ${format}`);
  return (await WRITERS[format]())(problem);
}
