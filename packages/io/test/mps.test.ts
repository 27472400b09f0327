import { describe, expect, it } from 'vitest';
import { readMps } from '../src/mps.js';
import { plain, reasons, refusal } from './helpers.js';

const file = (rest = '', rows = '', columns = ''): string =>
  `NAME\nROWS\n N cost\n L cap\n${rows}COLUMNS\n x cost 1 cap 2\n${columns}${rest}ENDATA\n`;

describe('readMps', () => {
  it('reads objectives, constants, preferences and markers', () => {
    const text = `* a comment
NAME my model
OBJSENSE MAXIMIZE
ROWS
 N gain 2 1 0 0.5
 G need
 N waste 1 -3 4 0
COLUMNS
 m 'MARKER' 'INTORG'
 a gain 1.5D1 need 1
 m 'MARKER' 'INTEND'
b waste 2 $ a remark
RHS
RHS gain -7 need 3
BOUNDS
 PL a
ENDATA`;
    expect(plain(readMps(text).problem)).toEqual({
      name: 'my model',
      variables: [
        { name: 'a', lower: 0, upper: Infinity, integer: true },
        { name: 'b', lower: 0, upper: Infinity },
      ],
      constraints: [{ name: 'need', lower: 3, upper: Infinity }],
      objectives: [
        {
          name: 'gain',
          sense: 'max',
          constant: 7,
          priority: 2,
          weight: 1,
          absoluteTolerance: 0,
          relativeTolerance: 0.5,
        },
        {
          name: 'waste',
          sense: 'min',
          constant: 0,
          priority: 1,
          weight: 3,
          absoluteTolerance: 4,
          relativeTolerance: 0,
        },
      ],
      A: [[1, 0]],
      C: [
        [15, 0],
        [0, 2],
      ],
    });
  });

  it('reads fixed layout with spaces in names and no vector names', () => {
    const text = `ROWS
 N  NET COST
 E  ROW 1
COLUMNS
    MY X      NET COST  2.5            ROW 1     -1
RHS
              ROW 1     4
BOUNDS
 UP           MY X      9
ENDATA`;
    expect(plain(readMps(text).problem)).toMatchObject({
      variables: [{ name: 'MY X', upper: 9 }],
      constraints: [{ name: 'ROW 1', lower: 4, upper: 4 }],
      A: [[-1]],
      C: [[2.5]],
    });
  });

  it.each([
    ['L', -3, 7, 10],
    ['G', -3, 10, 13],
    ['E', 3, 10, 13],
    ['E', -3, 7, 10],
  ])('reads a row %s 10 with range %d', (type, range, lower, upper) => {
    expect(readMps(file(`RHS\n r 10\nRANGES\n r ${range}\n`, ` ${type} r\n`)).problem.constraints[1]).toEqual({
      name: 'r',
      lower,
      upper,
    });
  });

  it.each([
    ['LO b x -2', -2, Infinity, undefined],
    ['UP b x 1e30', 0, Infinity, undefined],
    ['UP b x -2', -Infinity, -2, undefined],
    ['UP b x -2\n LO b x 0', 0, -2, undefined],
    ['FX b x 3', 3, 3, undefined],
    ['FR b x', -Infinity, Infinity, undefined],
    ['UP b x 4\n MI b x', -Infinity, 4, undefined],
    ['BV x 1', 0, 1, true],
    ['LI b x 2\n UI b x 5', 2, 5, true],
  ])('reads the bounds %j', (lines, lower, upper, integer) => {
    expect(readMps(file(`BOUNDS\n ${lines}\n`)).problem.variables[0]).toEqual({ name: 'x', lower, upper, integer });
  });

  it('takes an integer column with no bounds as binary, and says so', () => {
    const reading = readMps(file('', '', " m 'MARKER' 'INTORG'\n y cap 1\n"));
    expect(reading.problem.variables[1]).toEqual({ name: 'y', lower: 0, upper: 1, integer: true });
    expect(reasons(reading)).toEqual([expect.stringContaining('"y": an integer column with no bounds')]);
  });

  it.each([
    [file('QUADOBJ\n x x 1\n'), 'line 8: quadratic terms'],
    [`${file()}QMATRIX\n x x 1\n`, 'line 8: quadratic terms'],
    [file('QCMATRIX cap\n x x 1\n'), 'quadratic terms'],
    [file('SOS\n S1 s\n'), 'SOS constraints'],
    [file('INDICATORS\n IF cap x 1\n'), 'indicator constraints'],
    [file('GENCONS\n MAX g\n'), 'general constraints'],
    [file('BOUNDS\n SC b x 4\n'), 'semi-continuous'],
    [file('BOUNDS\n UP b z 4\n'), 'line 8: COLUMNS has no column named "z"'],
    [file('', '', ' x nope 1\n'), 'line 7: ROWS has no row named "nope"'],
    [file('', '', ' x cap 3\n'), 'line 7: the coefficient of "x" in "cap" was already given on line 6'],
    [file('', '', ' y cap 1,5\n'), 'not a comma'],
    [file('', ' G cap\n'), 'already a row named "cap"'],
    [file('RHS\n one cap 1\n two cap 2\n'), 'two vectors'],
    [file().replace('ENDATA\n', ''), 'cut short'],
    [file('', Array.from({ length: 1000 }, (_, k) => ` N y${k}\n`).join('')), 'limit of 1000 objectives'],
  ])('refuses case %#', (text, expected) => {
    expect(refusal(() => readMps(text))).toContain(expected);
  });
});
