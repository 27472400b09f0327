import type { InteriorResult } from '@molp/ipm';
import { columnFormatter, counted, formatNumber } from '../terminal/format.js';
import { table } from '../terminal/table.js';

/** Where an interior search began and ended, one row an objective. It is empty for the result of any other method. */
export function interiorSection(result: InteriorResult): string {
  const { objectives, path, preferred, lastIterate, ideal, priorities, consistencyRatio, cleanUp } = result;
  const end = preferred ?? lastIterate;
  if (!path || !end) return '';
  const values = present({ start: path[0], [preferred ? 'solution' : 'reached']: end.y, ideal });
  const shares = present({ priority: priorities, weight: preferred?.weights });
  const rows = objectives.map(({ name, sense }, k) => {
    const format = columnFormatter(values.map(([, y]) => y[k]));
    const cells = [...values.map(([, y]) => format(y[k])), ...shares.map(([, share]) => formatNumber(share[k], 4))];
    return [`${name} (${sense})`, ...cells];
  });
  const iterations = counted(path.length - 1, 'interior iteration');
  const lines = [
    cleanUp === undefined
      ? `Stopped after ${iterations}, short of the front:`
      : `After ${iterations} and a clean-up step of ${formatNumber(100 * cleanUp, 2)}%:`,
    table([['', ...[...values, ...shares].map(([title]) => title)], ...rows]),
  ];
  if (preferred)
    lines.push('  No solution has a better sum under these weights, so none beats this one in every objective.');
  if (preferred?.distance !== undefined)
    lines.push(`  Its distance from the ideal is ${formatNumber(preferred.distance)}.`);
  else if (preferred)
    lines.push('  There is no ideal point: an objective can improve without end, at the cost of another.');
  if (consistencyRatio !== undefined) {
    lines.push(`  The priorities come from comparisons with a consistency ratio of ${consistencyRatio.toFixed(3)}.`);
  }
  return lines.join('\n');
}

type Column = [title: string, entries: readonly number[]];

function present(columns: Record<string, Column[1] | undefined>): Column[] {
  return Object.entries(columns).filter((column): column is Column => column[1] !== undefined);
}
