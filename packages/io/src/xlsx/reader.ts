import { listed, quoted, ReadError, type Reading } from '../messages.js';
import { checkTextOptions } from '../reading/read-options.js';
import { readSheet } from '../sheet/reader.js';
import { findHeader } from '../sheet/sheet.js';
import { damaged } from './archive.js';
import { Workbook } from './workbook.js';

export interface XlsxOptions {
  /** The name of the sheet to read. Default: the only one that holds a model. */
  readonly sheet?: string;
}

/** A formula counts as its last computed value. Throws a `ReadError`. */
export function readXlsx(bytes: Uint8Array, options: XlsxOptions = {}): Reading {
  checkTextOptions(options, { sheet: 'text' });
  const workbook = new Workbook(bytes);
  const names = [...workbook.sheets.keys()];
  if (names.length === 0) throw damaged('it has no worksheet');
  const wanted = options.sheet?.toLowerCase();
  const sheets = [...workbook.sheets]
    .filter(([name]) => wanted === undefined || name.toLowerCase() === wanted)
    .map(([name, path]) => workbook.readSheet(name, path));
  if (sheets.length === 0) throw new ReadError(`has no sheet ${quoted(options.sheet ?? '')}, only ${listed(names)}`);
  const models = sheets.filter((sheet) => findHeader(sheet) >= 0);
  if (models.length > 1) {
    const found = listed(models.map(({ name = '' }) => name));
    throw new ReadError(
      `the sheets ${found} each hold a model; choose one with the option "sheet", or with "molp convert --sheet"`,
    );
  }
  return readSheet(models[0] ?? sheets.find(({ rows }) => rows.length > 0) ?? sheets[0]);
}
