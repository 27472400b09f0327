import { defineProblem, relax, type Problem } from '@molp/core-model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readProblem, writableFormats, writeProblem, type WritableFormat } from '../src/index.js';
import { plain, reasons } from './helpers.js';
import { anyProblem, awkwardNames, plainNames } from './problems.js';

/** The problem's numbers, with each side of a row on its own. */
function mathematics(problem: Problem) {
  const { variables, constraints, objectives, A, C } = plain(problem);
  return {
    variables: variables.map(({ lower, upper, integer }) => [lower, upper, integer]),
    sides: constraints.flatMap(({ lower, upper }, i) => [
      ...(lower > -Infinity ? [[A[i], '>=', lower]] : []),
      ...(upper < Infinity ? [[A[i], '<=', upper]] : []),
    ]),
    minimised: objectives.map(({ sense, constant }, k) =>
      [...C[k], constant].map((v) => (sense === 'min' ? v : 0 - v)),
    ),
  };
}

/** Takes out the column in which VLP keeps constants. */
function withoutLastColumn({ variables, sides, minimised }: ReturnType<typeof mathematics>) {
  expect(variables.at(-1)).toEqual([1, 1, undefined]);
  return {
    variables: variables.slice(0, -1),
    sides: sides.map(([row, ...side]) => [(row as number[]).slice(0, -1), ...side]),
    minimised: minimised.map((row) => row.slice(0, -1)),
  };
}

/** Each part of a problem, and the warning without which it must survive. */
const PARTS: [RegExp, (problem: Problem) => unknown][] = [
  [/problem's name|has no names:/, ({ name }) => name],
  [/every name|has no names:/, ({ variables }) => variables.map(({ name }) => name)],
  [/every name|has no names:|two rows/, ({ constraints }) => constraints],
  [/every name|has no names/, ({ objectives }) => objectives.map(({ name }) => name)],
  [/one sense/, ({ objectives }) => objectives.map(({ sense }) => sense)],
  [
    /no priorities/,
    ({ objectives }) =>
      objectives.map((o) => [o.priority ?? 0, o.weight ?? 1, o.absoluteTolerance ?? 0, o.relativeTolerance ?? 0]),
  ],
];

async function faithfulness(given: Problem, format: WritableFormat) {
  const problem = format === 'vlp' ? relax(given) : given;
  const writing = await writeProblem(problem, format);
  const reading = await readProblem(Buffer.from(writing.text));
  const losses = reasons(writing).join('\n');
  const kept = (of: Problem) => PARTS.map(([excuse, part]) => (excuse.test(losses) ? 'excused' : part(of)));
  const numbers = mathematics(reading.problem);
  return {
    losses,
    found: [
      reading.format,
      /no constants/.test(losses) ? withoutLastColumn(numbers) : numbers,
      kept(reading.problem),
      reasons(reading).filter((reason) => !reason.includes('only objective')),
    ],
    expected: [format, mathematics(problem), kept(problem), []],
  };
}

describe.each(writableFormats)('a round trip through %s', (format) => {
  it('keeps the numbers, and all else that no warning names', async () => {
    const property = fc.asyncProperty(anyProblem(awkwardNames), async (problem) => {
      const { found, expected } = await faithfulness(problem, format);
      expect(found).toEqual(expected);
    });
    await fc.assert(property, { seed: 5, numRuns: 150 });
  });

  it('changes no ordinary name', async () => {
    const property = fc.asyncProperty(anyProblem(plainNames), async (problem) => {
      const { found, expected, losses } = await faithfulness(problem, format);
      expect(found).toEqual(expected);
      expect(losses).not.toContain('every name');
    });
    await fc.assert(property, { seed: 6, numRuns: 40 });
  });
});

describe('an ordering cone', () => {
  const problem = defineProblem({
    variables: [{ name: 'x1' }],
    objectives: ['y1', 'y2'].map((name) => ({ name, sense: 'min', terms: { x1: 1 } })),
    cone: {
      kind: 'generators',
      vectors: [
        [2, -1],
        [-1, 2],
      ],
    },
  });

  it.each(['vlp', 'json'] as const)('survives %s', async (format) => {
    expect((await readProblem((await writeProblem(problem, format)).text)).problem).toEqual(problem);
  });

  it.each(['mps', 'lp', 'mof', 'csv'] as const)('is refused by %s', async (format) => {
    await expect(writeProblem(problem, format)).rejects.toThrow('cannot hold an ordering cone');
  });
});
