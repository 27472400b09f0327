// The table that sums up each algorithm over all problems.
import { geometricMean, median, min, sum } from 'simple-statistics';
import { counted, formatNumber } from '../terminal/format.js';
import { SAME } from './agreement.js';
import { allFinished, NONE, plain, section } from './markdown-parts.js';
import type { Cell, Measure, RunStatus, Study } from './study.js';

const FAULTS: readonly RunStatus[] = ['out-of-memory', 'refused', 'failed', 'crashed', 'partial'];

export function summaryTable({ problems, settings }: Study): string {
  const common = problems.filter(({ cells }) => cells.every(allFinished));
  const rows = settings.algorithms.map((algorithm, a) => {
    const own = problems.map(({ cells }) => cells[a]);
    const count = (test: (cell: Cell) => unknown): string => String(own.filter(test).length);
    const times = common.map(({ cells }) => secondsOf(cells[a]));
    const typical = (measure: Measure): string => {
      const values = own.flatMap((cell) => cell[measure]?.median ?? []);
      const estimate = own.some(({ estimated }) => estimated.includes(measure)) ? '≈' : '';
      return values.length > 0 ? estimate + formatNumber(median(values), 3) : NONE;
    };
    const fastest = problems.map(({ cells }) =>
      Number(allFinished(cells[a]) && secondsOf(cells[a]) === min(cells.filter(allFinished).map(secondsOf))),
    );
    return [
      plain(algorithm),
      count(allFinished),
      count(({ statuses }) => statuses['time-out']),
      count(({ statuses }) => FAULTS.some((status) => statuses[status])),
      String(sum(fastest)),
      own.some(({ distance }) => distance)
        ? String(problems.filter(({ cells }) => isNearest(cells[a], cells)).length)
        : NONE,
      times.length > 0 ? formatNumber(geometricMean(times), 3) : NONE,
      typical('hypervolumeRatio'),
      typical('spread'),
    ];
  });
  const legend =
    `Counts are of problems, out of ${problems.length}. Nearest: no other algorithm's preferred point is closer to the ` +
    `ideal. The mean time is geometric, over the ` +
    `${counted(common.length, 'problem')} that every algorithm finished. The indicators are medians over the problems.`;
  const head = [
    'algorithm',
    'finished',
    'time-outs',
    'other failures',
    'fastest',
    'nearest',
    'mean time (s)',
    'HV ratio',
    'spread',
  ];
  return section('Summary', legend, head, rows);
}

function isNearest({ distance }: Cell, cells: readonly Cell[]): boolean {
  return (
    distance !== undefined &&
    cells.every((other) => (other.distance?.median ?? Infinity) >= (1 - SAME) * distance.median)
  );
}

function secondsOf({ seconds }: Cell): number {
  return seconds?.median ?? Infinity;
}
