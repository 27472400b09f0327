import { strToU8, zipSync } from 'fflate';

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const relationships = (targets: string[][]): string =>
  `<Relationships>${targets.map(([kind, path], i) => `<Relationship Id="r${i}" Type="${RELATIONS}/${kind}" Target="${path}"/>`).join('')}</Relationships>`;

/** A cell is a number, a text, or the attributes and content of its element. Style 1 is a date, style 2 an amount. */
export type Content = number | string | readonly [attributes: string, xml: string];

export function workbookParts(sheets: Record<string, readonly (readonly Content[])[]>): Record<string, Uint8Array> {
  const strings: string[] = [];
  const cell = (content: Content, at: string): string => {
    if (content === '') return '';
    if (typeof content === 'string') return `<c r="${at}" t="s"><v>${strings.push(content) - 1}</v></c>`;
    return typeof content === 'number'
      ? `<c r="${at}"><v>${content}</v></c>`
      : `<c r="${at}" ${content[0]}>${content[1]}</c>`;
  };
  const row = (cells: readonly Content[], r: number): string =>
    `<row r="${r + 1}">${cells.map((content, c) => cell(content, `${String.fromCharCode(65 + c)}${r + 1}`)).join('')}</row>`;
  const names = Object.keys(sheets);
  const parts = {
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONS}"><sheets>${names.map((name, i) => `<sheet name="${name}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships([
      ...names.map((_, i) => ['worksheet', `sheet${i}.xml`]),
      ['sharedStrings', '/xl/strings.xml'],
      ['styles', 'styles.xml'],
    ]),
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/sheet${i}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
    'xl/strings.xml': `<sst>${strings.map((text) => `<si><t>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</t></si>`).join('')}</sst>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[Red]0.0 &quot;days&quot;"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/><xf numFmtId="164"/></cellXfs></styleSheet>',
  };
  return Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]));
}

export function zip(parts: Record<string, Uint8Array>): Uint8Array {
  return zipSync(parts, { mtime: '2020-01-01' });
}

export function workbook(sheets: Parameters<typeof workbookParts>[0]): Uint8Array {
  return zip(workbookParts(sheets));
}
