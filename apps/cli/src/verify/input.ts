// The file that `molp verify` judges: molp's JSON, or Bensolve's primal image.
import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import type { Certificate, Claim } from '@molp/exact';
import { ReadError } from '@molp/io';
import { sourceName } from '../common/model-input.js';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** Bensolve writes `%.14g`, or with `-f short` `%10.4g`. */
const [LONG_DIGITS, SHORT_DIGITS, SHORT_WIDTH] = [14, 4, 10];
const UNREADABLE: Partial<Record<string, string>> = {
  ENOENT: 'no such file or directory',
  EISDIR: 'it is a directory',
};

export interface StoredAnswer {
  readonly answer: Claim | Certificate;
  readonly digits?: number;
  /** The line of each field, where a file has one point a line. */
  readonly lines?: ReadonlyMap<string, number>;
}

export async function readAnswer(path: string, objectives: number): Promise<StoredAnswer> {
  const file = sourceName(path);
  const bytes = await (path === '-' ? buffer(process.stdin) : readFile(path)).catch((error: NodeJS.ErrnoException) => {
    throw new ReadError(`cannot be read: ${UNREADABLE[error.code ?? ''] ?? error.message}`, { file });
  });
  // PowerShell's redirection writes UTF-16.
  const encoding =
    bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : bytes[0] === 0xfe || bytes[0] === 0 ? 'utf-16be' : 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes);
  if (/_(img_d|pre_img_[pd]|adj_[pd]|inc_[pd])\.sol$/.test(path))
    throw new ReadError("is another of Bensolve's files; the front is in the one that ends in _img_p.sol", { file });
  if (!/^\s*[{[]/.test(text)) return readImage(text, objectives, file);
  const answer = parseJson(text, file);
  if ('pointwise' in answer && answer.pointwise === true) {
    const reason =
      'lists points, as --all and --points give them; verify checks only a front of vertices, from molp solve without those flags';
    throw new ReadError(reason, { file });
  }
  return { answer };
}

function parseJson(text: string, file: string): Claim {
  try {
    return JSON.parse(text) as Claim;
  } catch (error) {
    throw new ReadError(`not valid JSON: ${(error as Error).message}`, { file });
  }
}

/** Each line is 1 for a vertex or 0 for a direction, and then one value an objective, in the problem's own sense. */
function readImage(text: string, objectives: number, file: string): StoredAnswer {
  const answer: Record<'vertices' | 'directions', { y: number[] }[]> = { vertices: [], directions: [] };
  const lines = new Map<string, number>();
  let short = true;
  text.split(/\r\n?|\n/).forEach((content, at) => {
    const [kind, ...words] = content.trim().split(/\s+/);
    const fail = (expected: string, found: string): never => {
      throw new ReadError(`expected ${expected}, found ${found.slice(0, 40)}`, { file, line: at + 1 });
    };
    if (kind === '') return;
    if (!NUMBER.test(kind) || (Number(kind) !== 0 && Number(kind) !== 1))
      fail("molp's JSON, or a line of Bensolve's that starts with 0 or 1", `"${kind}"`);
    if (words.length !== objectives) fail(`${objectives} values, one for each objective`, `${words.length}`);
    const y = words.map((word) =>
      NUMBER.test(word) && Number.isFinite(Number(word)) ? Number(word) : fail('a finite number', `"${word}"`),
    );
    short &&=
      content.trim().length >= objectives * (SHORT_WIDTH + 1) &&
      y.every((value) => Number(value.toPrecision(SHORT_DIGITS)) === value);
    const list = Number(kind) === 1 ? 'vertices' : 'directions';
    lines.set(`${list}[${answer[list].push({ y }) - 1}]`, at + 1);
  });
  if (lines.size === 0) throw new ReadError('is empty', { file });
  return { answer, digits: short ? SHORT_DIGITS : LONG_DIGITS, lines };
}
