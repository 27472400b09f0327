import { sealProblem, type Constraint, type OrderingCone, type Problem, type Sense } from '@molp/core-model';
import { warnOfEmptyObjective } from '../reading/empty-objective.js';
import { EntryList, type Assembly } from '../reading/entry-list.js';
import { rounded, type Amount, type Ledger } from '../reading/ledger.js';
import { LIMITS } from '../reading/limits.js';
import { LineScanner } from '../text/line-scanner.js';
import { listed, ReadError, warning, type Reading, type Warning } from '../messages.js';

const HEADER = '"p vlp min|max ROWS COLUMNS NONZEROS OBJECTIVES NONZEROS"';

/** A header may announce this many rows or columns even if the file is too short to mention them. */
const ALWAYS_ALLOWED = 100_000;

interface Header {
  readonly line: number;
  readonly sense: Sense;
  readonly rows: number;
  readonly columns: number;
  readonly objectives: number;
  /** The `a` and `o` lines that it announces. Real files often announce too few, so this sizes nothing. */
  readonly entries: number;
  readonly cone?: { readonly kind: OrderingCone['kind']; readonly vectors: number };
}

interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Where each was given, or 0. */
  readonly line: Int32Array;
  /** Those that a double does not stand for. */
  readonly decimals: Map<number, readonly [lower: Amount, upper: Amount]>;
}

/** Variables are named `x1`…, constraints `c1`… and objectives `y1`…. Throws a `ReadError`. */
export function readVlp(text: string): Reading {
  const scanner = new LineScanner(text);
  const header = readHeader(scanner);
  const { sense, rows, columns, objectives } = header;
  const announced = Math.max(rows, columns, objectives * (header.cone?.vectors ?? 0));
  if (announced > Math.max(ALWAYS_ALLOWED, text.length)) {
    scanner.fail(
      `announces ${announced} rows, columns or cone entries, but the file has only ${text.length} characters`,
    );
  }
  const entries = { a: new EntryList(), o: new EntryList(), k: new EntryList() };
  const readEntry = (
    list: EntryList,
    rowName: string,
    rowCount: number,
    columnName: string,
    first: number,
    last: number,
  ): void => {
    const row = scanner.wholeNumber(rowName, 1, rowCount) - 1;
    const column = scanner.wholeNumber(columnName, first, last) - first;
    list.add(row, column, scanner.number('the coefficient'), scanner.line);
  };
  const rowBounds = newBounds(rows, Infinity);
  const columnBounds = newBounds(columns, 0);

  let key = nextKey(scanner);
  for (; key !== undefined && key !== 'e' && key !== 'end'; key = nextKey(scanner)) {
    if (key === 'a') readEntry(entries.a, 'the row', rows, 'the column', 1, columns);
    else if (key === 'o') readEntry(entries.o, 'the objective', objectives, 'the column', 1, columns);
    else if (key === 'k')
      readEntry(entries.k, 'the objective', objectives, 'the generator', 0, header.cone?.vectors ?? 0);
    else if (key === 'i') readBounds(scanner, 'row', rowBounds);
    else if (key === 'j') readBounds(scanner, 'column', columnBounds);
    else if (key === 'p') scanner.fail(`a second "p" line; the first is line ${header.line}`);
    else scanner.unexpected('a line that starts with a, o, k, i, j, c or e', key);
    expectEnd(scanner, scanner.word());
  }

  const { ledger } = scanner;
  const cone = toCone(entries.k, header, ledger);
  const problem = sealProblem({
    variables: withNames(columnBounds, 'variables', ledger),
    constraints: withNames(rowBounds, 'constraints', ledger),
    objectives: Array.from({ length: objectives }, (_, k) => ({ name: `y${k + 1}`, sense, constant: 0 })),
    A: entries.a.toMatrix(
      rows,
      columns,
      assembly(ledger, 'a', 1, (i, j) => `A[${i}][${j}]`),
    ),
    C: entries.o.toMatrix(
      objectives,
      columns,
      assembly(ledger, 'o', 1, (k, j) => `C[${k}][${j}]`),
    ),
    ...(cone && { cone }),
    ...ledger.field(),
  });
  const warnings = [...warnOfSilencedColumns(problem, columnBounds), ...warnOfEmptyObjective(problem)];
  const found = entries.a.length + entries.o.length;
  if (key === undefined && found < header.entries) {
    const reason = `the file may be cut short: it has no "e" line, and ${found} of the ${header.entries} coefficients announced`;
    warnings.push(warning(reason, { line: scanner.line }));
  }
  if (key !== undefined && nextKey(scanner) !== undefined) {
    warnings.push(warning('everything after the "e" line is ignored', { line: scanner.line }));
  }
  return { problem, warnings };
}

/** For the lines that start with `key`, whose columns count from `first`. */
function assembly(ledger: Ledger, key: string, first: number, placeOf: Assembly['placeOf']): Assembly {
  return { ledger, placeOf, repeats: 'refuse', describe: (row, column) => `"${key} ${row + 1} ${column + first}"` };
}

/** Moves to the next line that is neither blank nor a comment, and returns its first word in lower case. */
function nextKey(scanner: LineScanner): string | undefined {
  while (scanner.nextLine()) {
    const key = scanner.word().toLowerCase();
    if (key !== '' && key[0] !== 'c' && key[0] !== '#') return key;
  }
  return undefined;
}

function expectEnd(scanner: LineScanner, word: string): void {
  if (word !== '' && word[0] !== '#') scanner.unexpected('the end of the line', word);
}

function readHeader(scanner: LineScanner): Header {
  const key = nextKey(scanner);
  if (key === undefined) throw new ReadError(`holds no problem: a VLP file starts with ${HEADER}`);
  if (key !== 'p') scanner.unexpected(`a VLP file's first line, ${HEADER}`, key);
  const kind = scanner.word();
  if (kind.toLowerCase() !== 'vlp') scanner.unexpected('"vlp"', kind);
  const sense = scanner.word().toLowerCase();
  if (sense !== 'min' && sense !== 'max') return scanner.unexpected('"min" or "max"', sense);
  const rows = scanner.wholeNumber('the number of rows', 0, LIMITS.rows);
  const columns = scanner.wholeNumber('the number of columns', 1, LIMITS.columns);
  let entries = scanner.wholeNumber('the number of non-zeros', 0, Infinity);
  const objectives = scanner.wholeNumber('the number of objectives', 1, LIMITS.objectives);
  entries += scanner.wholeNumber("the number of the objectives' non-zeros", 0, Infinity);
  const header: Header = { line: scanner.line, sense, rows, columns, objectives, entries };

  const coneKind = scanner.word().toLowerCase();
  if (coneKind === '' || coneKind[0] === '#') return header;
  if (coneKind !== 'cone' && coneKind !== 'dualcone')
    scanner.unexpected('"cone", "dualcone" or nothing more', coneKind);
  const vectors = scanner.wholeNumber('the number of generators', 1, LIMITS.coneVectors);
  scanner.wholeNumber("the number of the generators' non-zeros", 0, Infinity);
  expectEnd(scanner, scanner.word());
  return { ...header, cone: { kind: coneKind === 'cone' ? 'generators' : 'dual', vectors } };
}

/** Without a line of its own a row is free, but a column is fixed at 0. */
function newBounds(count: number, reach: number): Bounds {
  return {
    lower: new Float64Array(count).fill(0 - reach),
    upper: new Float64Array(count).fill(reach),
    line: new Int32Array(count),
    decimals: new Map(),
  };
}

function withNames(
  { lower, upper, decimals }: Bounds,
  list: 'variables' | 'constraints',
  ledger: Ledger,
): Constraint[] {
  for (const [i, amounts] of decimals) {
    ledger.settle(amounts[0], () => `${list}[${i}].lower`);
    ledger.settle(amounts[1], () => `${list}[${i}].upper`);
  }
  const prefix = list === 'variables' ? 'x' : 'c';
  const items: Constraint[] = [];
  for (let i = 0; i < lower.length; i++) items.push({ name: prefix + (i + 1), lower: lower[i], upper: upper[i] });
  return items;
}

function readBounds(scanner: LineScanner, what: string, bounds: Bounds): void {
  const i = scanner.wholeNumber(`the ${what}`, 1, bounds.line.length) - 1;
  const type = scanner.word().toLowerCase();
  if (type.length !== 1 || !'fluds'.includes(type)) scanner.unexpected('the type of bound (f, l, u, d or s)', type);
  let lower = type === 'l' || type === 'd' ? scanner.number('the lower bound', -Infinity) : -Infinity;
  let upper = type === 'u' || type === 'd' ? scanner.number('the upper bound', Infinity) : Infinity;
  if (type === 's') lower = upper = scanner.number('the fixed value');
  if (bounds.line[i] > 0 && (bounds.lower[i] !== rounded(lower) || bounds.upper[i] !== rounded(upper))) {
    scanner.fail(`${what} ${i + 1} already has other bounds, on line ${bounds.line[i]}; "d LOWER UPPER" gives two`);
  }
  bounds.lower[i] = rounded(lower);
  bounds.upper[i] = rounded(upper);
  if (typeof lower !== 'number' || typeof upper !== 'number') bounds.decimals.set(i, [lower, upper]);
  bounds.line[i] = scanner.line;
}

/** Generator 0 is the duality vector, which a file may also give for the default cone. */
function toCone(entries: EntryList, { cone, objectives }: Header, ledger: Ledger): OrderingCone | undefined {
  const { columns, start, index, value } = entries.toMatrix(
    objectives,
    1 + (cone?.vectors ?? 0),
    assembly(ledger, 'k', 0, (k, g) => (g > 0 ? `cone.vectors[${g - 1}][${k}]` : `cone.dualityVector[${k}]`)),
  );
  const [dualityVector, ...vectors] = Array.from({ length: columns }, (_, g) => {
    const vector = new Array<number>(objectives).fill(0);
    for (let p = start[g]; p < start[g + 1]; p++) vector[index[p]] = value[p];
    return vector;
  });
  const duality = start[1] > 0 && { dualityVector };
  if (cone) return { kind: cone.kind, vectors, ...duality };
  if (!duality) return undefined;
  return {
    kind: 'generators',
    vectors: dualityVector.map((_, k) => dualityVector.map((__, i) => +(i === k))),
    ...duality,
  };
}

function warnOfSilencedColumns({ A, C, variables }: Problem, { line }: Bounds): Warning[] {
  const silenced = variables.filter(
    (_, j) => line[j] === 0 && (A.start[j] < A.start[j + 1] || C.start[j] < C.start[j + 1]),
  );
  if (silenced.length === 0) return [];
  const subject = `${listed(silenced.map(({ name }) => name))} ${silenced.length === 1 ? 'has' : 'have'}`;
  return [
    warning(
      `${subject} no "j" line, which in VLP fixes a column at 0; "j ${silenced[0].name.slice(1)} l 0" would make it non-negative`,
    ),
  ];
}
