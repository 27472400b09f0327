import { fromMatrices, sealProblem, type Problem } from '@molp/core-model';
import fc from 'fast-check';

const number = fc.oneof(
  fc.integer({ min: -9, max: 9 }),
  fc.integer({ min: -99_999, max: 99_999 }).map((n) => n / 1000),
  fc.double({ min: -1e19, max: 1e19, noNaN: true }).map((value) => value + 0),
);
const coefficient = fc.oneof(fc.constant(0), number);
const bounds = fc.oneof(
  number.map((value) => [value, value]),
  fc.tuple(fc.oneof(number, fc.constantFrom(0, -Infinity)), fc.oneof(number, fc.constant(Infinity))),
);
const amount = number.map(Math.abs);
const preferences = fc.record(
  { priority: number, weight: amount, absoluteTolerance: amount, relativeTolerance: amount },
  { requiredKeys: [], noNullPrototype: true },
);

/** Names that every format with names can hold. */
export const plainNames = fc.oneof(
  fc.stringMatching(/^[a-d][a-z0-9_#]{3,9}(\[\d,\d\]|\(\d\))?$/),
  fc.constantFrom('__proto__', 'constructor', 'größe', 'e1', 'RHS'),
);

export const awkwardNames = fc.oneof(
  fc.constantFrom(
    ...[
      'End',
      'st',
      'free',
      'inf',
      'Bounds',
      'type',
      'rhs',
      'Name',
      'notes',
      'ROWS',
      'NAME',
      'OBJSENSE',
      'SOS',
      'BND',
      "'MARKER'",
      'Priority',
    ],
    ...[
      '=1+1',
      '-x',
      '@a',
      "'a",
      "'",
      '"a"',
      ' a',
      'a b',
      'a_b',
      'a,b',
      'a;b',
      'a\nb',
      '\x1b[2J',
      '1',
      '2x',
      '.5',
      '$a',
      '*a',
      'a:b',
      'a\\b',
      'x[',
      ']',
    ],
    ...['c1', 'c2', 'y1', 'a', 'a_upper', 'version'],
  ),
  fc.string({ minLength: 1, maxLength: 4 }),
  fc.string({ unit: 'binary', minLength: 1, maxLength: 4 }),
);

/** Problems with every kind of bound, sense, constant and preference, and no cone. */
export function anyProblem(names: fc.Arbitrary<string>): fc.Arbitrary<Problem> {
  const list = <T>(item: fc.Arbitrary<T>, length: number) => fc.array(item, { minLength: length, maxLength: length });
  const size = (min: number) => fc.integer({ min, max: 4 });
  return fc.tuple(size(1), size(0), size(1)).chain(([n, m, q]) =>
    fc
      .record({
        name: fc.option(names, { nil: undefined }),
        all: fc.uniqueArray(names, { minLength: n + m + q, maxLength: n + m + q }),
        A: list(list(coefficient, n), m),
        C: list(list(coefficient, n), q),
        rows: list(bounds, m),
        columns: list(bounds, n),
        integer: list(fc.boolean(), n),
        sense: list(fc.constantFrom('min', 'max'), q),
        constants: list(coefficient, q),
        ranks: fc.option(list(preferences, q)),
      })
      .map(({ all, rows, columns, ranks, ...rest }) => {
        const problem = fromMatrices({
          ...rest,
          a: rows.map(([lower]) => lower),
          b: rows.map(([, upper]) => upper),
          lower: columns.map(([lower]) => lower),
          upper: columns.map(([, upper]) => upper),
          variableNames: all.slice(0, n),
          constraintNames: all.slice(n, n + m),
          objectiveNames: all.slice(n + m),
        });
        return sealProblem({
          ...problem,
          objectives: problem.objectives.map((objective, k) => ({ ...objective, ...ranks?.[k] })),
        });
      }),
  );
}
