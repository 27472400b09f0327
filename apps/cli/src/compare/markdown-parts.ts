// The pieces that the Markdown tables share.
import { markdownTable } from 'markdown-table';
import { formatNumber } from '../terminal/format.js';
import { printable } from '../terminal/streams.js';
import { isFinished, type Cell, type Measure, type RunStatus } from './study.js';

export const NONE = '–';

const MARKS: Partial<Record<RunStatus, string>> = { 'out-of-memory': 'out of memory', 'not-run': 'not run' };

/** Text that Markdown, HTML and a page's templates all leave as it is. */
export function plain(text: string): string {
  return printable(text).replace(/[\\`*_[\]<>|&~$#{}@]|^[=+-]|(?<=^\d+)[.)](?= )|:(?=\/\/)/g, '\\$&');
}

/** The first `textColumns` go to the left and the others to the right. Without rows there is no section. */
export function section(title: string, legend: string, head: string[], rows: string[][], textColumns = 1): string {
  if (rows.length === 0) return '';
  const align = head.map((_, column) => (column < textColumns ? 'l' : 'r'));
  return `## ${title}\n\n${legend}\n\n${markdownTable([head, ...rows], { align })}`;
}

function statusesOf(cell: Cell): [RunStatus, number][] {
  return Object.entries(cell.statuses) as [RunStatus, number][];
}

export function allFinished(cell: Cell): boolean {
  return statusesOf(cell).every(([status]) => isFinished(status));
}

/** `text`, and in italics how the runs ended that gave no whole answer. Without text, any status but the usual. */
export function marked(cell: Cell, text?: string): string {
  const marks = statusesOf(cell)
    .filter(([status]) => (text === undefined ? status !== 'solved' && status !== 'approximate' : !isFinished(status)))
    .map(([status, count]) => `_${MARKS[status] ?? status}${count < cell.runs ? ` ${count}/${cell.runs}` : ''}_`);
  return [text ?? [], marks].flat().join(' ') || NONE;
}

/** A median, with the interquartile range if there are several runs. What is left of 0 by rounding is 0. */
export function summarised(cell: Cell, measure: Measure, digits = 3): string | undefined {
  const statistic = cell[measure];
  if (!statistic) return undefined;
  const { median, iqr, count } = statistic;
  const shown = (value: number, places: number): string => formatNumber(Math.abs(value) < 1e-12 ? 0 : value, places);
  const estimate = cell.estimated.includes(measure) ? (measure === 'epsilon' ? '≥' : '≈') : '';
  return `${estimate}${shown(median, digits)}${count > 1 ? ` (${shown(iqr, 2)})` : ''}`;
}
