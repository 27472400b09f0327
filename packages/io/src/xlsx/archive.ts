// The zip archive of a workbook, and the XML in it.
// The browser build runs in Node too, and loads no worker threads.
import { Unzip, UnzipInflate, unzipSync } from 'fflate/browser';
import { SaxesParser } from 'saxes';
import { LIMITS, tooLarge } from '../reading/limits.js';
import { ReadError } from '../messages.js';

/** The archive is fed in pieces this small, so that none unpacks to more than about 16 MB before it is counted. */
const PIECE = 1 << 14;

export type Parts = ReadonlyMap<string, readonly Uint8Array[]>;

export interface XmlVisitor {
  /** Names of elements and attributes come without their prefixes. */
  open(name: string, attributes: ReadonlyMap<string, string>): void;
  text?(text: string): void;
  close?(name: string): void;
}

const isXml = (path: string): boolean => /\.(xml|rels)$/i.test(path);

export function damaged(detail: string): ReadError {
  return new ReadError(`is not a readable xlsx workbook: ${detail}`);
}

/** Unpacks the XML parts, by path in lower case. The sizes that the archive announces are checked first, and then held to. */
export function unpackParts(bytes: Uint8Array): Parts {
  if (bytes.length > LIMITS.bytes) throw tooLarge();
  try {
    const sizes = announcedSizes(bytes);
    const parts = new Map<string, Uint8Array[]>();
    const archive = new Unzip((file) => {
      let left = sizes.get(file.name);
      if (left === undefined) return;
      sizes.delete(file.name);
      const chunks: Uint8Array[] = [];
      file.ondata = (error, chunk, final) => {
        if (error) throw error;
        left = (left ?? 0) - chunk.length;
        if (left < 0 || (final && left > 0))
          throw damaged(`${file.name} does not unpack to the size that it announces`);
        chunks.push(chunk);
        if (final) parts.set(file.name.toLowerCase(), chunks);
      };
      file.start();
    });
    archive.register(UnzipInflate);
    for (let at = 0; at < bytes.length; at += PIECE)
      archive.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
    return parts;
  } catch (error) {
    throw error instanceof ReadError ? error : damaged('the zip archive is damaged or incomplete');
  }
}

function announcedSizes(bytes: Uint8Array): Map<string, number> {
  const sizes = new Map<string, number>();
  let [total, entries] = [0, 0];
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (++entries > LIMITS.archiveEntries)
        throw new ReadError(`holds more than the limit of ${LIMITS.archiveEntries} files`);
      if (!isXml(name)) return false;
      total += originalSize;
      if (total > LIMITS.bytes) throw new ReadError(`unpacks to more than the limit of ${LIMITS.bytes / 1e6} MB`);
      sizes.set(name, originalSize);
      return false;
    },
  });
  return sizes;
}

/** The parser expands no entities of a document's own, so a small part stays small. */
export function visitXml(parts: Parts, path: string, visitor: XmlVisitor): void {
  const chunks = parts.get(path.toLowerCase());
  if (!chunks) throw damaged(`it has no ${path}`);
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  const parser = new SaxesParser();
  let depth = 0;
  parser.on('error', ({ message }) => {
    throw damaged(`${path}:${message.slice(0, 100)}`);
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > LIMITS.nesting) throw new ReadError(`${path} is nested deeper than the limit of ${LIMITS.nesting}`);
    const byName = new Map<string, string>();
    for (const key in attributes) byName.set(local(key), attributes[key]);
    visitor.open(local(name), byName);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    visitor.close?.(local(name));
  });
  for (const event of ['text', 'cdata'] as const) parser.on(event, (text) => visitor.text?.(text));
  const decoder = new TextDecoder();
  for (const chunk of chunks) parser.write(decoder.decode(chunk, { stream: true }));
  parser.close();
}
