// The formats, and how a file's name and content tell them apart. Nothing here loads a reader.
import { quoted, ReadError } from './messages.js';

export const writableFormats = ['vlp', 'mps', 'lp', 'mof', 'json', 'csv'] as const;
export const readableFormats = [...writableFormats, 'xlsx'] as const;

export type WritableFormat = (typeof writableFormats)[number];
export type ReadableFormat = (typeof readableFormats)[number];

const EXTENSIONS: readonly (readonly [RegExp, ReadableFormat])[] = [
  [/\.vlp$/, 'vlp'],
  [/\.(mps|mop)$/, 'mps'],
  [/\.lp$/, 'lp'],
  [/\.mof(\.json)?$/, 'mof'],
  [/\.json$/, 'json'],
  [/\.(csv|tsv)$/, 'csv'],
  [/\.xls[xm]$/, 'xlsx'],
];

/** The format that a file's extension stands for, if any. Letter case and a final `.gz` make no difference. */
export function formatOfFile(name: string): ReadableFormat | undefined {
  const plain = name.toLowerCase().replace(/\.gz$/, '');
  return EXTENSIONS.find(([extension]) => extension.test(plain))?.[1];
}

/** What a file of each format holds, in the order in which they are tried. */
const MARKS: readonly (readonly [WritableFormat, ...RegExp[]])[] = [
  ['mof', /^\s*\{/, /"version"\s*:\s*\{/],
  ['json', /^\s*\{/],
  ['vlp', /^[ \t\xa0\ufeff]*p[ \t\xa0]+vlp\s/im],
  ['mps', /^[ \t\xa0\ufeff]*rows[ \t\xa0]*$/im, /^[ \t\xa0]*columns[ \t\xa0]*$/im],
  [
    'csv',
    /(^|[,;\t|])[ "\xa0]{0,99}type[ "\xa0]*([,;\t|]|$)/im,
    /[,;\t|][ "\xa0]*rhs[ "\xa0]*([,;\t|]|$)|^"?rhs"?[,;\t|]/im,
  ],
  ['lp', /^[ \t\xa0\ufeff]*(min|max)(imi[sz]e|imum)?\s/im, /^[ \t\xa0]*(subject|such|s\.t\.|st|end)(\s|$)/im],
];

/** The extension decides, unless the content lacks that format's marks and has those of another. */
export function detectFormat(text: string, file = ''): WritableFormat {
  const named = formatOfFile(file);
  const fits = ([, ...marks]: (typeof MARKS)[number]): boolean => marks.every((mark) => mark.test(text));
  // MathOptFormat is often saved as plain .json.
  const preferred = MARKS.filter(([format]) => format === named && named !== 'json');
  const format = (preferred.find(fits) ?? MARKS.find(fits))?.[0] ?? named;
  const start = text.search(/\S/);
  if (start < 0) throw new ReadError('is empty');
  if (format !== undefined && format !== 'xlsx') return format;
  const beginning = quoted(text.slice(start, start + 50).split(/[\r\n]/)[0]);
  throw new ReadError(
    `is not a model in VLP, MPS, LP, MathOptFormat, molp JSON, CSV or xlsx; it begins with ${beginning}`,
  );
}
