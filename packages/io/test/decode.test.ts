import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { decode, unpack } from '../src/text/decode.js';
import { lowerLimit, refusal } from './helpers.js';

const TEXT = 'café €';

describe('decode', () => {
  it.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16', Buffer.from(TEXT, 'utf16le')],
    ['UTF-16 with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ])('reads %s', (_, bytes) => {
    expect(decode(bytes)).toEqual({ text: TEXT, warnings: [] });
  });

  it('falls back on Windows-1252, and says so', () => {
    expect(decode(Buffer.from('caf\xe9 \x80', 'latin1'))).toMatchObject({
      text: TEXT,
      warnings: [{ reason: expect.stringContaining('1252') }],
    });
  });

  it('refuses what is not text', () => {
    expect(refusal(() => decode(Buffer.from('ab\ncd\0')))).toBe('line 2: is not a text file: it holds a NUL character');
  });
});

describe('unpack', () => {
  it('unpacks gzip, and refuses it cut short', async () => {
    expect(decode(await unpack(gzipSync(TEXT))).text).toBe(TEXT);
    await expect(unpack(gzipSync(TEXT).subarray(0, 14))).rejects.toThrow('damaged or incomplete');
  });

  it('refuses a file that announces too much, without unpacking it', async () => {
    const bytes = gzipSync(Buffer.alloc(1e6), { level: 0 });
    bytes.writeUInt32LE(6e8, bytes.length - 4);
    await expect(unpack(bytes)).rejects.toThrow('more than the limit of 500 MB');
  });

  it('stops unpacking a file that understates its size', async () => {
    lowerLimit('bytes', 1e6);
    const member = gzipSync(Buffer.alloc(1e5));
    await expect(unpack(Buffer.concat(Array(11).fill(member)))).rejects.toThrow('larger than the limit of 1 MB');
  });
});
