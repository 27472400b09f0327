import { isBlank } from '../text/characters.js';
import { LineScanner } from '../text/line-scanner.js';
import { quoted, ReadError, type Reading } from '../messages.js';
import { MpsModel } from './model.js';

type Layout = 'free' | 'fixed';

const PREAMBLE = ['', 'NAME', 'OBJSENSE', 'OBJNAME'];
const SECTIONS = [
  'NAME',
  'OBJSENSE',
  'OBJNAME',
  'ROWS',
  'LAZYCONS',
  'USERCUTS',
  'COLUMNS',
  'RHS',
  'RANGES',
  'BOUNDS',
  'ENDATA',
];
const UNSUPPORTED = new Map([
  ...['QUADOBJ', 'QMATRIX', 'QSECTION', 'QCMATRIX'].map((section) => [section, 'quadratic terms'] as const),
  ['CSECTION', 'conic constraints'],
  ['SOS', 'SOS constraints'],
  ['SETS', 'SOS constraints'],
  ['INDICATORS', 'indicator constraints'],
  ['GENCONS', 'general constraints'],
  ['PWLOBJ', 'piecewise-linear objectives'],
]);

/** Where the six fields of the fixed layout start and end. */
const FIELDS = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 36],
  [39, 47],
  [49, 61],
] as const;
/** No line has more words: a row's type, name, priority, weight and two tolerances. */
const MOST_WORDS = 6;

/** Throws a `ReadError`. */
export function readMps(text: string): Reading {
  try {
    return readLayout(text, 'free');
  } catch (free) {
    // Fixed layout reads as free, unless its names hold spaces.
    if (!(free instanceof ReadError)) throw free;
    try {
      return readLayout(text, 'fixed');
    } catch (fixed) {
      throw fixed instanceof ReadError && (fixed.line ?? 0) <= (free.line ?? Infinity) ? free : fixed;
    }
  }
}

function readLayout(text: string, layout: Layout): Reading {
  const scanner = new LineScanner(text);
  const model = new MpsModel(scanner);
  let section = '';
  while (section !== 'ENDATA') {
    if (!scanner.nextLine()) {
      if (section === '') throw new ReadError('holds no problem: an MPS file has ROWS and COLUMNS');
      scanner.fail('the file ends without ENDATA, so it may be cut short');
    }
    const words = readWords(scanner);
    if (words.length === 0) continue;
    const line = scanner.wholeLine();
    const indented = isBlank(line.charCodeAt(0));
    if (words[0][0] === '*' && (!indented || words[0] === '*')) continue;
    const keyword = words.length === 1 || !indented || PREAMBLE.includes(section) ? words[0].toUpperCase() : '';
    if (isHeader(keyword, words, section)) {
      section = keyword;
      if (section === 'NAME') model.builder.name = line.trim().slice('NAME'.length).trim();
      else if (words.length > 1) readData(scanner, model, section, words.slice(1));
    } else if (!indented && words.length === 1 && section !== 'OBJSENSE' && section !== 'OBJNAME') {
      scanner.unexpected('a section of MPS, such as ROWS, COLUMNS, RHS or BOUNDS', words[0]);
    } else {
      readData(
        scanner,
        model,
        section,
        layout === 'fixed' && !PREAMBLE.includes(section) ? fixedFields(scanner, line) : words,
      );
    }
  }
  while (scanner.nextLine()) {
    // CPLEX appends quadratic terms to a finished file.
    const word = scanner.word().toUpperCase();
    if (UNSUPPORTED.has(word)) readData(scanner, model, word, []);
    if (word !== '' && word[0] !== '*') model.builder.warn('rest', 'everything after ENDATA is ignored');
  }
  return model.finish();
}

function readWords(scanner: LineScanner): string[] {
  const words: string[] = [];
  for (let word = scanner.word(); word !== '' && words.length <= MOST_WORDS; word = scanner.word()) words.push(word);
  return words;
}

/** In free layout data need no indent, and a line of them may well begin with "RHS". */
function isHeader(keyword: string, words: readonly string[], section: string): boolean {
  if (words.length === 1) return SECTIONS.includes(keyword) || UNSUPPORTED.has(keyword);
  if (keyword === 'NAME') return section === '' || section === 'OBJSENSE';
  if (keyword === 'OBJSENSE' || keyword === 'OBJNAME') return words.length === 2;
  return UNSUPPORTED.has(keyword) && (words.length === 2 || keyword === 'CSECTION');
}

/** The fields that are filled. Text between them would be lost, so it is an error. */
function fixedFields(scanner: LineScanner, line: string): string[] {
  for (let f = 0; f <= FIELDS.length; f++) {
    const gap = line.slice(FIELDS[f - 1]?.[1] ?? 0, FIELDS[f]?.[0] ?? 72).trim();
    if (gap !== '') scanner.fail(`${quoted(gap)} stands outside the fields of the fixed layout`);
  }
  return FIELDS.map(([start, end]) => line.slice(start, end).trim()).filter((field) => field !== '');
}

function readData(scanner: LineScanner, model: MpsModel, section: string, fields: readonly string[]): void {
  switch (section) {
    case 'OBJSENSE':
      return model.readSense(fields);
    case 'OBJNAME':
      return model.builder.warn('OBJNAME', 'OBJNAME is ignored: every N row is an objective');
    case 'ROWS':
    case 'LAZYCONS':
    case 'USERCUTS':
      return model.readRow(fields);
    case 'COLUMNS':
      return model.readColumn(fields);
    case 'RHS':
    case 'RANGES':
      return model.readSides(section, fields);
    case 'BOUNDS':
      return model.readBound(fields);
  }
  const feature = UNSUPPORTED.get(section);
  if (feature) scanner.fail(`${feature} (${section}) are not supported`);
  scanner.unexpected('a section of MPS, such as ROWS', fields[0]);
}
