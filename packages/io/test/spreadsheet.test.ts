import { defineProblem } from '@molp/core-model';
import { strToU8 } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readCsv, writeCsv } from '../src/csv.js';
import { readXlsx } from '../src/xlsx.js';
import { lowerLimit, plain, reasons, refusal } from './helpers.js';
import { workbook, workbookParts, zip, type Content } from './workbooks.js';

const CSV =
  'name,tea,cake,type,rhs\ncost,0.5,2,min,\njoy,,3,max,1\nroom,1,1,<=,2000\n,free,1,lower,\n,,8,upper,\n,,1,integer,\n';
const EXPECTED = {
  variables: [
    { name: 'tea', lower: -Infinity, upper: Infinity },
    { name: 'cake', lower: 1, upper: 8, integer: true },
  ],
  constraints: [{ name: 'room', lower: -Infinity, upper: 2000 }],
  objectives: [
    { name: 'cost', sense: 'min', constant: 0 },
    { name: 'joy', sense: 'max', constant: 1 },
  ],
  A: [[1, 1]],
  C: [
    [0.5, 2],
    [0, 3],
  ],
};
const SEMICOLONS = CSV.replaceAll(',', ';');
const eachLine = (change: (cells: string[]) => string[]): string =>
  CSV.replace(/.+/g, (line) => change(line.split(',')).join(','));

describe('readCsv', () => {
  it.each(
    Object.entries({
      'a plain table': CSV,
      'semicolons and decimal commas': SEMICOLONS.replace('0.5', '0,5'),
      'thousands with a point': SEMICOLONS.replace('0.5', '0,5').replace('2000', '2.000'),
      'thousands with a space': CSV.replace('2000', '2\u202f000'),
      tabs: CSV.replaceAll(',', '\t'),
      'titles and empty rows': `sep=;\nMenu, "draft"; 2024\n;;\n${SEMICOLONS.replace('\nroom', '\n\nLimits;;;;\nroom')}`,
      'a row of units': CSV.replace('\n', '\n,cups,slices,,\n'),
      capitals: CSV.replace(/name|type|rhs|min|upper/g, (word) => word.toUpperCase()),
      'spaces and quotes': eachLine((cells) => cells.map((cell) => ` "${cell}"`)),
      'a margin and no heading for the names': eachLine((cells) => ['', ...cells]).replace('name', ''),
      'type and rhs first': eachLine((cells) => [...cells.slice(3), ...cells.slice(0, 3)]),
      'a column of notes': eachLine((cells) => [...cells, 'notes']),
    }),
  )('reads %s', (_, text) => {
    expect(plain(readCsv(text).problem)).toEqual(EXPECTED);
  });

  it('says when it takes a mark to group thousands', () => {
    expect(readCsv(CSV.replace('2000', '"2,000"')).warnings).toMatchObject([
      { cell: 'E4', reason: expect.stringContaining('read as 2000') },
    ]);
  });

  it.each([
    [SEMICOLONS.replace('0.5', '1.250'), 'line 2: cell B2: "1.250" could be 1.25 or 1250'],
    [CSV.replace('0.5', '"1,250"'), 'line 2: cell B2: "1,250" could be 1.25 or 1250'],
    [SEMICOLONS.replace('2000', '2,000').replace('8', '8,5'), 'cell E4: "2,000" could be'],
    [CSV.replace('0.5', '0,5'), "cell D2: expected the row's type"],
    [CSV.replace('0.5', '#DIV/0!'), 'cell B2: expected a number, found "#DIV/0!"'],
    [CSV.replace('0.5', '10²'), 'cell B2: expected a number'],
    [CSV.replace('cost', '"co\nst"').replace('2000', ''), 'line 5: cell E4: expected a number, found an empty cell'],
    [`${CSV}total,3,4,,`, "cell D8: expected the row's type"],
    [`${CSV},1,,lower,`, 'a second "lower" row; the first is row 5'],
    [CSV.replace('2000', '2000,7'), 'cell F4: expected an empty cell, as this column has no heading'],
    [CSV.replace('cake', 'tea'), 'cell C1: a second column for the variable "tea"'],
    ['tea,cake,type,rhs\n1,2,min,', 'should hold the names of the rows'],
    [CSV.replace('rhs', 'limit'), 'no header'],
    [CSV.replace('joy', '"joy'), 'line 3: a quoted cell does not end'],
    [CSV.replace('joy', 'j'.repeat(40_000)), 'cell A3: is longer than the limit'],
  ])('refuses case %#', (text, expected) => {
    expect(refusal(() => readCsv(text))).toContain(expected);
  });
});

describe('writeCsv', () => {
  it('keeps names from becoming formulas', () => {
    const problem = defineProblem({
      variables: [{ name: '=A1' }, { name: '+b' }],
      objectives: [{ name: '@c', sense: 'min', terms: { '=A1': -1 } }],
    });
    const writing = writeCsv(problem);
    expect([writing.text, reasons(writing)]).toEqual(["name,'=A1,'+b,type,rhs\n'@c,-1,,min,\n", []]);
    expect(readCsv(writing.text).problem).toEqual(problem);
  });
});

describe('readXlsx', () => {
  const rows = (price: Content = 0.5): Content[][] =>
    CSV.split('\n').map((line) =>
      line.split(',').map((cell) => (cell === '0.5' ? price : /^\d/.test(cell) ? Number(cell) : cell)),
    );

  it.each<Content>(
    [
      0.5,
      '0,5',
      ['s="2"', '<f>1/2</f><v>0.5</v>'],
      ['t="inlineStr"', '<is><r><t>0.</t></r><r><t>5</t></r><rPh><t>x</t></rPh></is>'],
    ].map((price) => [price]) as never,
  )('finds the sheet with the model, and reads the cell %j', (price) => {
    expect(plain(readXlsx(workbook({ cover: [['Read me']], plan: [['Menu'], [], ...rows(price)] })).problem)).toEqual(
      EXPECTED,
    );
  });

  it.each([
    ['', '<f>1/2</f>', 'no saved value'],
    ['t="e"', '<v>#REF!</v>', '#REF!'],
    ['s="1"', '<v>45413</v>', '#date'],
    ['t="b"', '<v>1</v>', 'TRUE'],
  ])('refuses the cell %s %s', (attributes, xml, expected) => {
    expect(refusal(() => readXlsx(workbook({ plan: rows([attributes, xml]) })))).toMatch(
      new RegExp(`^cell plan!B2: .*${expected}`),
    );
  });

  it('does not choose between two models', () => {
    const bytes = workbook({ old: rows(9), new: rows() });
    expect(refusal(() => readXlsx(bytes))).toContain('"old", "new" each hold a model');
    expect(refusal(() => readXlsx(bytes, { sheet: 'newer' }))).toContain('no sheet "newer"');
    expect(plain(readXlsx(bytes, { sheet: 'New' }).problem)).toEqual(EXPECTED);
  });

  it.each([
    [1e6, 'unpacks to more than the limit of 0.5 MB'],
    [100, 'does not unpack to the size that it announces'],
  ])('refuses an archive whose megabyte of padding is announced as %d bytes', (size, expected) => {
    lowerLimit('bytes', 5e5);
    const bytes = Buffer.from(zip({ ...workbookParts({ plan: rows() }), 'padding.xml': new Uint8Array(1e6) }));
    bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
    expect(refusal(() => readXlsx(bytes))).toContain(expected);
  });

  it.each([
    ['<a>'.repeat(1000), 'nested deeper than the limit'],
    ['<!DOCTYPE a [<!ENTITY b "cc">]><a>&b;</a>', 'undefined entity'],
  ])('refuses the XML of case %#', (xml, expected) => {
    expect(refusal(() => readXlsx(zip({ ...workbookParts({ plan: [] }), 'xl/sheet0.xml': strToU8(xml) })))).toContain(
      expected,
    );
  });
});
