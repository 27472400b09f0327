import { InputError } from '@molp/core-model';
import { decode, unpack } from './text/decode.js';
import { detectFormat, readableFormats, type ReadableFormat, type WritableFormat } from './formats.js';
import { ReadError, warning, type Reading } from './messages.js';
import { checkTextOptions } from './reading/read-options.js';

export interface ReadOptions {
  /** The name that errors and warnings give. Its extension helps to tell the format. */
  readonly file?: string;
  /** Default: what the extension and the content say. */
  readonly format?: ReadableFormat;
  /** The sheet of a workbook. Default: the only one that holds a model. */
  readonly sheet?: string;
}

export interface FileReading extends Reading {
  /** The format that it was read as. */
  readonly format: ReadableFormat;
}

const READERS: Record<WritableFormat, () => Promise<(text: string) => Reading>> = {
  vlp: async () => (await import('./vlp/reader.js')).readVlp,
  mps: async () => (await import('./mps/reader.js')).readMps,
  lp: async () => (await import('./lp/reader.js')).readLp,
  mof: async () => (await import('./mof/reader.js')).readMof,
  json: async () => (await import('./json/reader.js')).readJson,
  csv: async () => (await import('./csv/reader.js')).readCsv,
};

/** Reads a problem in any known format, loading only that format's reader. Rejects with a `ReadError`. */
export async function readProblem(content: Uint8Array | string, options: ReadOptions = {}): Promise<FileReading> {
  checkTextOptions(options, { file: 'text', format: readableFormats, sheet: 'text' });
  if (typeof content !== 'string' && !ArrayBuffer.isView(content))
    throw new InputError('content', 'expected a string or a Uint8Array');
  const { file } = options;
  try {
    const { problem, format, warnings } = await read(
      typeof content === 'string' ? content : await unpack(content),
      options,
    );
    return {
      problem,
      format,
      warnings: warnings.map(({ reason, line, cell }) => warning(reason, { file, line, cell })),
    };
  } catch (error) {
    throw error instanceof ReadError
      ? new ReadError(error.reason, { file, line: error.line, cell: error.cell })
      : error;
  }
}

async function read(content: Uint8Array | string, { file, format, sheet }: ReadOptions): Promise<FileReading> {
  const startsWith = (...bytes: number[]): boolean => bytes.every((byte, i) => content[i] === byte);
  if (startsWith(0xd0, 0xcf, 0x11, 0xe0)) {
    throw new ReadError('is an old or password-protected Excel workbook; save it as a plain .xlsx or as CSV');
  }
  format ??= startsWith(0x50, 0x4b, 3, 4) ? 'xlsx' : undefined;
  if (format === 'xlsx') {
    if (typeof content === 'string') throw new InputError('content', 'a workbook must be given as a Uint8Array');
    return { ...(await import('./xlsx/reader.js')).readXlsx(content, { sheet }), format };
  }
  if (sheet !== undefined) throw new InputError('options.sheet', 'only an xlsx workbook has sheets');
  const { text, warnings } = typeof content === 'string' ? { text: content, warnings: [] } : decode(content);
  format ??= detectFormat(text, file);
  const reading = (await READERS[format]())(text);
  return { problem: reading.problem, warnings: [...warnings, ...reading.warnings], format };
}
