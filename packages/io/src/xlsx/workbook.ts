import { parseDecimal } from '../text/decimal.js';
import { quoted } from '../messages.js';
import { CellCounter, type Cell, type Sheet, type SheetRow } from '../sheet/sheet.js';
import { damaged, unpackParts, visitXml, type Parts, type XmlVisitor } from './archive.js';

interface Relationship {
  readonly id: string;
  /** The last word of its type, such as `worksheet`. */
  readonly kind: string;
  readonly path: string;
}

/** The cells of a workbook, as Excel last computed them. */
export class Workbook {
  /** The path of each worksheet, by name. */
  readonly sheets = new Map<string, string>();

  private readonly parts: Parts;
  private readonly strings: string[] = [];
  /** For each cell style, whether it shows a date. */
  private readonly isDate: boolean[] = [];
  private readonly counter = new CellCounter();

  constructor(bytes: Uint8Array) {
    this.parts = unpackParts(bytes);
    const main = this.relationships('').find(({ kind }) => kind === 'officeDocument');
    if (!main) throw damaged('it names no workbook');
    const related = this.relationships(main.path);
    const worksheets = new Map(related.filter(({ kind }) => kind === 'worksheet').map(({ id, path }) => [id, path]));
    const used = new Set<string>();
    visitXml(this.parts, main.path, {
      open: (name, attributes) => {
        const path = name === 'sheet' ? worksheets.get(attributes.get('id') ?? '') : undefined;
        if (path === undefined) return;
        if (used.has(path.toLowerCase())) throw damaged(`two sheets share ${path}`);
        used.add(path.toLowerCase());
        this.sheets.set(attributes.get('name') ?? '', path);
      },
    });
    const [strings, styles] = ['sharedStrings', 'styles'].map((wanted) => related.find(({ kind }) => kind === wanted));
    if (strings)
      visitXml(
        this.parts,
        strings.path,
        textCollector('si', (text) => this.strings.push(text)),
      );
    if (styles) this.readStyles(styles.path);
  }

  readSheet(name: string, path: string): Sheet {
    const rows: SheetRow[] = [];
    let row: SheetRow = { number: 0, columns: [], cells: [] };
    let column = -1;
    let cell: ReadonlyMap<string, string> = new Map();
    let hasFormula = false;
    const collector = textCollector('c', (text) => {
      this.counter.add({ name }, row, column, this.valueOf(text, cell, hasFormula));
      if (row.cells.length > 0 && rows.at(-1) !== row) rows.push(row);
    });
    visitXml(this.parts, path, {
      ...collector,
      open(element, attributes) {
        collector.open(element, attributes);
        if (element === 'row') {
          row = { number: Number(attributes.get('r')) || row.number + 1, columns: [], cells: [] };
          column = -1;
        } else if (element === 'c') {
          const next = columnOf(attributes.get('r')) ?? column + 1;
          if (!(next > column)) throw damaged(`the cells of row ${row.number} on ${quoted(name)} are out of order`);
          [column, cell, hasFormula] = [next, attributes, false];
        } else if (element === 'f') hasFormula = true;
      },
    });
    return { name, rows };
  }

  /** What is no plain number becomes text, which is an error wherever a number is needed. */
  private valueOf(text: string, cell: ReadonlyMap<string, string>, hasFormula: boolean): Cell {
    const type = cell.get('t') ?? 'n';
    if (text === '') return hasFormula && type !== 'str' ? '#formula with no saved value' : '';
    if (type === 'b') return text === '1' ? 'TRUE' : 'FALSE';
    if (type === 's') {
      const shared = this.strings[Number(text)];
      if (shared === undefined) throw damaged(`there is no shared text ${quoted(text)}`);
      return shared;
    }
    if (type !== 'n') return text;
    // A spreadsheet may turn a typed 1.5 into the first of May, and store that as 45413.
    if (this.isDate[Number(cell.get('s') ?? 0)]) return `#date ${text}`;
    const value = parseDecimal(text.trim());
    return Number.isNaN(value) ? text : value;
  }

  private relationships(owner: string): Relationship[] {
    const folder = owner.slice(0, owner.lastIndexOf('/') + 1);
    const found: Relationship[] = [];
    visitXml(this.parts, `${folder}_rels/${owner.slice(folder.length)}.rels`, {
      open(name, attributes) {
        if (name !== 'Relationship') return;
        const [id, type, target] = ['Id', 'Type', 'Target'].map((key) => attributes.get(key) ?? '');
        found.push({
          id,
          kind: type.slice(type.lastIndexOf('/') + 1),
          path: target[0] === '/' ? target.slice(1) : folder + target,
        });
      },
    });
    return found;
  }

  private readStyles(path: string): void {
    const codes = new Map<number, boolean>();
    let inCellStyles = false;
    visitXml(this.parts, path, {
      open: (name, attributes) => {
        const id = Number(attributes.get('numFmtId'));
        if (name === 'numFmt' && !codes.has(id)) codes.set(id, showsDate(attributes.get('formatCode') ?? ''));
        else if (name === 'cellXfs') inCellStyles = true;
        else if (name === 'xf' && inCellStyles) this.isDate.push(codes.get(id) ?? (id >= 14 && id <= 22));
      },
      close: (name) => {
        if (name === 'cellXfs') inCellStyles = false;
      },
    });
  }
}

/** Whether a number format has days or years and no digits, outside its literal text and its brackets. */
function showsDate(code: string): boolean {
  const bare = code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  return /[dy]|mmm/i.test(bare) && !/[0#]|general|standard/i.test(bare);
}

/** From `AB12`, 27. NaN if it is no reference. */
function columnOf(reference: string | undefined): number | undefined {
  if (reference === undefined) return undefined;
  const letters = /^[A-Z]{1,5}(?=\d)/.exec(reference)?.[0];
  return letters ? [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0) - 1 : NaN;
}

/** Gathers the value or the runs of text in each `container`, without phonetic hints. */
function textCollector(container: string, found: (text: string) => void): XmlVisitor {
  let text = '';
  let [inText, inHint] = [false, false];
  return {
    open(name) {
      if (name === container) text = '';
      else if (name === 'rPh') inHint = true;
      inText = !inHint && (name === 't' || name === 'v');
    },
    text(piece) {
      if (inText) text += piece;
    },
    close(name) {
      inText = false;
      if (name === 'rPh') inHint = false;
      else if (name === container)
        found(text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16))));
    },
  };
}
