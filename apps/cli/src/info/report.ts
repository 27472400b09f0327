import { counted, formatNumber } from '../terminal/format.js';
import type { Magnitudes, Summary } from './summary.js';
import { printable } from '../terminal/streams.js';
import { table } from '../terminal/table.js';

const OPTIONAL_COLUMNS = ['constant', 'priority', 'weight'] as const;

export function infoJson(summary: Summary): string {
  return `${printable(JSON.stringify(summary))}\n`;
}

/** A summary as a person reads it. */
export function infoReport(summary: Summary): string {
  const { name = 'Problem', fileFormat, objectives, ranges, warnings } = summary;
  const sections = [
    `${printable(name)} (${fileFormat})\n${sizeLines(summary).join('\n')}`,
    `Objectives:\n${objectiveTable(objectives)}`,
    `Magnitudes, without zeros:\n${table([
      ['constraints', span(ranges.constraints)],
      ['objectives', span(ranges.objectives)],
      ['right sides', span(ranges.rightSides)],
      ['bounds', span(ranges.bounds)],
    ])}`,
    ...(warnings.length > 0 ? [`Warnings:\n${warnings.map((warning) => `  ${printable(warning)}`).join('\n')}`] : []),
  ];
  return `${sections.join('\n\n')}\n`;
}

function sizeLines(summary: Summary): string[] {
  const { variables, integerVariables, binaryVariables, constraints, equalities, nonzeros, objectives, cone } = summary;
  const binary = binaryVariables > 0 ? `, ${binaryVariables} of them binary` : '';
  return [
    `${counted(variables, 'variable')}${integerVariables > 0 ? ` (${integerVariables} integer${binary})` : ''}`,
    `${counted(constraints, 'constraint')} (${counted(equalities, 'equality', 'equalities')}, ${counted(nonzeros, 'non-zero')})`,
    counted(objectives.length, 'objective'),
    ...(cone
      ? [`an ordering cone with ${counted(cone.vectors.length, cone.kind === 'dual' ? 'dual generator' : 'generator')}`]
      : []),
  ].map((line) => `  ${line}`);
}

function objectiveTable(objectives: Summary['objectives']): string {
  const columns = OPTIONAL_COLUMNS.filter((column) => objectives.some((objective) => objective[column]));
  const cell = (value: number | undefined): string => (value === undefined ? '' : formatNumber(value));
  return table([
    ['', 'sense', 'non-zeros', 'magnitudes', ...columns],
    ...objectives.map((objective) => {
      const { name, sense, nonzeros, range } = objective;
      return [name, sense, String(nonzeros), span(range), ...columns.map((column) => cell(objective[column]))];
    }),
  ]);
}

function span(range: Magnitudes): string {
  if (!range) return 'none';
  return range.min === range.max ? formatNumber(range.min) : `${formatNumber(range.min)} to ${formatNumber(range.max)}`;
}
