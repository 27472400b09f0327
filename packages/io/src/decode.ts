// From bytes to text: the one place that knows about compression and encodings.
import { LIMITS } from './limits.js';
import { ReadError } from './messages.js';

/** Unpacks gzip, and decodes UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. */
export async function decode(bytes: Uint8Array): Promise<string> {
  if (bytes.length > LIMITS.bytes) throw tooLarge();
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = await gunzip(bytes);
  const text = decodeText(bytes);
  if (text.includes('\0')) throw new ReadError('is not a text file');
  return text;
}

export function tooLarge(): ReadError {
  return new ReadError(`is larger than the limit of ${LIMITS.bytes / 1e6} MB`);
}

function decodeText(bytes: Uint8Array): string {
  // Every format begins with an ASCII character, so in UTF-16 without a mark one of the first two bytes is zero.
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Streaming keeps some Node releases from taking a shortcut that reads the bytes as Latin-1.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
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
