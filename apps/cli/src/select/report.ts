// The answers of `molp select` as a person reads them.
import type { Point, Problem, Result } from '@molp/core-model';
import type { EfficiencyTest, PayoffTable, Selection } from '@molp/selection';
import { columnFormatter, counted, formatNumber, stopReason } from '../terminal/format.js';
import type { SelectFlags } from './flags.js';
import { printable } from '../terminal/streams.js';
import { MOST_ROWS, rowsLeftOut, shortTable, table } from '../terminal/table.js';

export type Representatives = Result & {
  readonly points: NonNullable<Result['points']>;
  /** How many vertices the front has, or if it is `pointwise`, how many points beside its segments. */
  readonly frontSize: number;
  readonly frontSegments?: number;
};
export type Answer = Selection | PayoffTable | EfficiencyTest | Representatives;

/** A label, and one value for each objective. It is left out if it has no values. */
type Series = readonly [label: string, values: readonly (number | null)[] | undefined];

/** What was found in a few words, and then the sections that show it. */
type Body = readonly [verdict: string, ...sections: string[]];

export function reportAnswer(problem: Problem, answer: Answer, flags: SelectFlags): string {
  const [verdict, ...sections] = body(problem, answer, flags);
  const { lps, seconds } = answer.stats;
  const searched = !flags.relax && problem.variables.some(({ integer }) => integer);
  const title = `${printable(problem.name ?? 'Problem')}: ${setback(answer) ?? verdict} (${counted(lps, searched ? 'program' : 'LP')}, ${seconds.toFixed(2)} s)`;
  return `${[title, ...sections].filter((section) => section !== '').join('\n\n')}\n`;
}

function body(problem: Problem, answer: Answer, flags: SelectFlags): Body {
  if ('payoff' in answer) return payoffBody(answer);
  if ('tested' in answer) return testBody(problem, answer);
  return 'frontSize' in answer ? spreadBody(answer) : selectionBody(problem, answer, flags);
}

function setback(answer: Answer): string | undefined {
  switch (answer.status) {
    case 'infeasible':
      return `infeasible: no solution meets all the constraints${'method' in answer && answer.ideal ? ' and limits' : ''}`;
    case 'unbounded':
      return 'unbounded: every solution is beaten by another, so a bound or a constraint may be missing';
    case 'no-vertex':
      return 'no vertex: efficient solutions exist, but the front holds a whole line';
    case 'partial':
      return `partial, ${stopReason(answer.stoppedBy)}`;
    default:
      return undefined;
  }
}

function selectionBody(problem: Problem, selection: Selection, flags: SelectFlags): Body {
  const { preferred, incumbent, reference, ideal, nadir, ranges } = selection;
  const values = byObjective(
    selection,
    [
      ['chosen', preferred?.y],
      ['best so far', incumbent?.y],
      ['reference', reference],
      ['ideal', ideal],
      ['nadir', nadir],
    ],
    [
      ['range', ranges],
      ['price', preferred?.weights.length ? preferred.weights : undefined],
    ],
  );
  return [
    describeChoice(selection, flags),
    values,
    (preferred ?? incumbent)?.unproved ? 'This solution is feasible, but not proved efficient.' : '',
    preferred?.weights.length === 0 ? 'With integer variables there are no prices and no rates of trade.' : '',
    preferred || incumbent ? '' : foundSection(selection),
    ratesSection(selection),
    variablesSection('Variables', problem, preferred ?? incumbent),
  ];
}

/** What a stopped run had met. */
function foundSection(answer: Answer): string {
  const { points = [] } = answer;
  if (points.length === 0) return '';
  const title = points.some(({ unproved }) => unproved) ? 'Feasible solutions' : 'Efficient solutions';
  return `${title}:\n${byPoint(answer, numbered(points))}`;
}

function describeChoice({ method, preferred, reference }: Selection, flags: SelectFlags): string {
  const within = flags.limit ? ' within the limits' : '';
  if (method === 'weighted-sum') return `the best weighted sum${within}`;
  if (method === 'lexicographic') return `the best in lexicographic order${within}`;
  if (method === 'priorities') return `the best by the model's priorities${within}`;
  if (reference && preferred?.distance === 0) return 'every aspiration is met';
  const name = (flags.distance ?? 'euclidean').replace(/^./, (letter) => letter.toUpperCase());
  const kind = [flags.weights && 'weighted', flags.normalize && 'normalised', name].filter(Boolean).join(' ');
  const what = `the ${flags.among === 'vertices' ? 'vertex' : 'point'} closest to the ${reference ? 'reference' : 'ideal'}`;
  return `${what}${within}, at ${kind} distance ${formatNumber(preferred?.distance ?? 0)}`;
}

function ratesSection({ rates, objectives }: Selection): string {
  if (!rates || objectives.length < 2) return '';
  const trades = rates.flatMap((row, i) =>
    row.flatMap((rate, j) => (rate === null ? [] : [[objectives[i].name, formatNumber(rate), objectives[j].name]])),
  );
  if (trades.length === 0) return 'No objective can gain here at the cost of just one other.';
  const rows = table([['one unit better in', 'costs', 'of'], ...trades.slice(0, MOST_ROWS)]);
  return `Rates of trade here, with no other objective getting worse:\n${rows}${rowsLeftOut(trades.length)}`;
}

function payoffBody(answer: PayoffTable): Body {
  const { payoff, objectives, ideal, nadirEstimate, nadir } = answer;
  const rows = payoff.map((row, k): Series => [`best ${objectives[k].name}`, row?.y]);
  const endless = objectives.filter((_, k) => payoff[k] === null).map(({ name }) => name);
  return [
    'the pay-off table',
    byPoint(answer, [...rows, ['ideal', ideal], ['worst above', nadirEstimate], ['nadir', nadir]]),
    payoff.every((row) => !row) ? foundSection(answer) : '',
    endless.length > 0 ? printable(`These improve without end: ${endless.join(', ')}`) : '',
    nadirEstimate && !nadir && objectives.length > 2
      ? 'The front may hold worse values than the table; --nadir finds them.'
      : '',
  ];
}

function testBody(problem: Problem, test: EfficiencyTest): Body {
  const { efficient, tested, better, weights, ideal } = test;
  return [
    efficient ? 'the solution is efficient' : 'the solution is not efficient',
    byObjective(
      test,
      [
        ['given', tested.y],
        ['better', better?.y],
        ['ideal', ideal],
      ],
      [['price', weights]],
    ),
    foundSection(test),
    variablesSection('Variables of the better solution', problem, better),
  ];
}

function spreadBody(answer: Representatives): Body {
  const { points, frontSize, frontSegments, pointwise, ideal, nadir } = answer;
  const size = pointwise ? counted(frontSize, 'point') : counted(frontSize, 'vertex', 'vertices');
  return [
    `${counted(points.length, 'representative')} of ${size}${frontSegments ? ` and ${counted(frontSegments, 'segment')}` : ''}`,
    byPoint(answer, [...numbered(points), ['ideal', ideal], ['nadir', nadir]]),
  ];
}

function numbered(points: readonly Point[]): Series[] {
  return points.map(({ y, unproved }, i) => [`${i + 1}${unproved ? ' (not proved efficient)' : ''}`, y]);
}

/** For each objective: its heading, then its cells. `others` are not values of the objectives, and are rounded apart. */
function cells({ objectives }: Answer, values: readonly Series[], others: readonly Series[]): string[][] {
  const [shown, rest] = [values, others].map((list) => list.flatMap(([label, y]) => (y ? { label, y } : [])));
  if (shown.length === 0) return [];
  const lines = objectives.map(({ name, sense }, k) => {
    const format = columnFormatter(shown.flatMap(({ y }) => y[k] ?? []));
    const own = shown.map(({ y }) => (y[k] === null ? '-' : format(y[k])));
    return [`${name} (${sense})`, ...own, ...rest.map(({ y }) => formatNumber(y[k] ?? 0))];
  });
  return [['', ...[...shown, ...rest].map(({ label }) => label)], ...lines];
}

/** One row an objective. */
function byObjective(answer: Answer, values: readonly Series[], others: readonly Series[]): string {
  const rows = cells(answer, values, others);
  return rows.length > 0 ? table(rows) : '';
}

/** One row a point. */
function byPoint(answer: Answer, values: readonly Series[]): string {
  const columns = cells(answer, values, []);
  return columns.length > 0 ? table(columns[0].map((_, row) => columns.map((column) => column[row]))) : '';
}

function variablesSection(title: string, { variables }: Problem, point: Point | undefined): string {
  const x = point?.x;
  if (!x) return '';
  const rows = variables.flatMap(({ name }) => (Object.hasOwn(x, name) ? [[name, formatNumber(x[name])]] : []));
  if (rows.length === 0) return `${title}: all are 0`;
  const zeros = rows.length < variables.length ? ' (the others are 0)' : '';
  return `${title}${zeros}:\n${shortTable(rows)}`;
}
