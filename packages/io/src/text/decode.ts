// From bytes to text: the one place that knows about compression and encodings.
import { lineAt } from './characters.js';
import { LIMITS, tooLarge } from '../reading/limits.js';
import { ReadError, warning, type Warning } from '../messages.js';

/** Deflate cannot shrink anything further than this. */
const BEST_RATIO = 1032;

/** Unpacks gzip, and leaves anything else as it is. */
export async function unpack(bytes: Uint8Array): Promise<Uint8Array> {
  if (bytes.length > LIMITS.bytes) throw tooLarge();
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  // The last four bytes announce the unpacked size. They may understate it, so `gunzip` counts as well.
  const announced = bytes.subarray(-4).reduceRight((size, byte) => 256 * size + byte, 0);
  if (announced > LIMITS.bytes && announced < BEST_RATIO * bytes.length) {
    throw new ReadError(`unpacks to more than the limit of ${LIMITS.bytes / 1e6} MB, or is cut short`);
  }
  return gunzip(bytes);
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark; failing that, Windows-1252, with a warning. */
export function decode(bytes: Uint8Array): { text: string; warnings: Warning[] } {
  const unicode = decodeUnicode(bytes);
  // Streaming keeps some Node releases from taking a shortcut that reads the bytes as Latin-1.
  const text = unicode ?? new TextDecoder('windows-1252').decode(bytes, { stream: true }).replace(/^ï»¿/, '');
  const nul = text.indexOf('\0');
  if (nul >= 0) throw new ReadError('is not a text file: it holds a NUL character', { line: lineAt(text, nul) });
  if (unicode !== undefined) return { text, warnings: [] };
  const reason = 'is not UTF-8, and was read as Windows-1252; if names look wrong, save it as UTF-8';
  return { text, warnings: [warning(reason)] };
}

function decodeUnicode(bytes: Uint8Array): string | undefined {
  // Every format begins with an ASCII character, so in UTF-16 without a mark one of the first two bytes is zero.
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

async function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  const reader = new Blob([bytes.slice()]).stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  const damaged = (): never => {
    throw new ReadError('is a damaged or incomplete gzip file');
  };
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0; size <= LIMITS.bytes;) {
    const { value } = await reader.read().catch(damaged);
    if (!value) return new Uint8Array(await new Blob(chunks).arrayBuffer());
    chunks.push(value);
    size += value.length;
  }
  await reader.cancel();
  throw tooLarge();
}
