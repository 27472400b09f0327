import Papa from 'papaparse';
import { printable } from '../terminal/streams.js';
import { MEASURES, type Study } from './study.js';

/** Text that a spreadsheet would run as a formula. It gets an apostrophe in front. */
const FORMULA = /^\s*[=+\-@]/;

const PROBLEM_COLUMNS = ['variables', 'constraints', 'objectives'] as const;
const RUN_COLUMNS = [
  'algorithm',
  'seed',
  'repeat',
  'status',
  ...MEASURES.filter((name) => name !== 'segments'),
] as const;

/** One row a run, with numbers in full. */
export function toCsv({ problems }: Study): string {
  const fields = [
    'problem',
    ...PROBLEM_COLUMNS,
    ...RUN_COLUMNS,
    'preferred',
    'estimated',
    'disagrees',
    'message',
    'segments',
  ];
  const data = problems.flatMap((problem) =>
    problem.runs.map((run) => [
      printable(problem.name),
      ...PROBLEM_COLUMNS.map((column) => problem[column]),
      ...RUN_COLUMNS.map((column) => run[column]),
      run.preferred && `(${run.preferred.join(', ')})`,
      run.estimated?.join(' '),
      problem.disagreements.some(({ algorithms }) => algorithms.includes(run.algorithm)),
      run.message && printable(run.message),
      run.segments,
    ]),
  );
  return `${Papa.unparse({ fields, data }, { escapeFormulae: FORMULA, newline: '\n' })}\n`;
}
