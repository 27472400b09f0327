// What the decision-space algorithms add to a report. Points and edges are numbered from 1, as in its tables.
import type { Point } from '@molp/core-model';
import type { MsaResult } from '@molp/solve';
import { formatNumber } from '../terminal/format.js';
import { printable } from '../terminal/streams.js';

const MOST_LINES = 15;
const MOST_ITEMS = 12;

export function efficientSetSections({ feasibleLines = [], edges, faces = [] }: MsaResult): string[] {
  const numbers = (indices: readonly number[]): string => shortened(indices.map((i) => String(i + 1)));
  return [
    section('The feasible set has no extreme point, because it holds lines along', feasibleLines.map(terms)),
    section(
      'Efficient edges without end',
      edges.map((edge) => `from point ${edge.from + 1} along ${terms(edge)}`),
    ),
    section(
      'Maximal efficient faces (every mixture within one is efficient)',
      faces.map(
        (face) => `points ${numbers(face.points)}${face.edges.length > 0 ? `; edges ${numbers(face.edges)}` : ''}`,
      ),
    ),
  ];
}

function section(title: string, lines: readonly string[]): string {
  if (lines.length === 0) return '';
  const more =
    lines.length > MOST_LINES ? [`  and ${lines.length - MOST_LINES} more; --json or --output gives all`] : [];
  return [`${title}:`, ...lines.slice(0, MOST_LINES).map((line, i) => `  ${i + 1}. ${printable(line)}`), ...more].join(
    '\n',
  );
}

function terms({ x, y }: Point): string {
  if (!x) return `(${y.map((change) => formatNumber(change)).join(', ')}) in the objectives`;
  return shortened(
    Object.entries(x).map(([name, change]) => `${name} ${change > 0 ? '+' : ''}${formatNumber(change)}`),
  );
}

function shortened(items: readonly string[]): string {
  return (
    items.slice(0, MOST_ITEMS).join(', ') + (items.length > MOST_ITEMS ? ` and ${items.length - MOST_ITEMS} more` : '')
  );
}
