import type { Problem, Result } from '@molp/core-model';
import { resultTable } from './table.js';

const DIGITS = 10;

/** The status, then a table with the rows of `writeResultCsv`, rounded to ten digits. No name is read as markup. */
export function writeResultMarkdown(result: Result, problem: Problem): string {
  const { headings, rows } = resultTable(result, problem, ['kind']);
  const doubt = result.doubt ? `, in doubt: ${literal(result.doubt.reason)}` : '';
  const status = `Status: ${result.status}${result.gap ? `, gap ${rounded(result.gap)}` : ''}${doubt}\n`;
  if (rows.length === 0) return status;
  const table = [
    headings.map(literal),
    headings.map((_, c) => (c === 0 ? '---' : '---:')),
    ...rows.map(({ kind, values }) => [
      kind,
      ...headings.slice(1).map((_, c) => (c < values.length ? rounded(values[c]) : '')),
    ]),
  ];
  return `${status}\n${table.map((cells) => `| ${cells.join(' | ')} |\n`).join('')}`;
}

function rounded(value: number): string {
  return String(Number(value.toPrecision(DIGITS)));
}

/** Escapes markup, and a first character that would start a formula if the text were pasted into a spreadsheet. */
function literal(text: string): string {
  return text.trim().replace(/[\\`*_[\]<>|~&$]|^[=+\-@]/g, '\\$&');
}
