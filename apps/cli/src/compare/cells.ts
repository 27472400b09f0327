// Statistics over the runs of one problem.
import { combinations } from 'simple-statistics';
import { rankTest, statisticOf } from './statistics.js';
import { MEASURES, TESTED, type Cell, type Measure, type RankTest, type RunRow, type RunStatus } from './study.js';

/** Values that agree to this many digits are tied, so that rounding wins no test. */
const DIGITS = 10;

function valuesOf(rows: readonly RunRow[], measure: Measure): number[] {
  return rows.flatMap((row) => row[measure] ?? []);
}

/** `rows` are the runs of one algorithm. */
export function cellOf(rows: readonly RunRow[]): Cell {
  const statuses: Partial<Record<RunStatus, number>> = {};
  for (const { status } of rows) statuses[status] = (statuses[status] ?? 0) + 1;
  const choices = rows
    .flatMap(({ preferred, distance }) => (preferred ? [{ y: preferred, distance }] : []))
    .sort((a, b) => (a.distance ?? 0) - (b.distance ?? 0));
  return {
    algorithm: rows[0].algorithm,
    runs: rows.length,
    statuses,
    preferred: choices.at(Math.floor((choices.length - 1) / 2)),
    estimated: [...new Set(rows.flatMap(({ estimated = [] }) => estimated))],
    ...Object.fromEntries(MEASURES.map((measure) => [measure, statisticOf(valuesOf(rows, measure))])),
  };
}

/** Tests each pair of seeded algorithms, on each measure that both have from at least two runs. */
export function rankTestsOf(byAlgorithm: readonly (readonly RunRow[])[]): RankTest[] {
  const seeded = byAlgorithm.filter(([{ seed }]) => seed !== undefined);
  return combinations(seeded, 2).flatMap((pair) =>
    TESTED.flatMap((measure): RankTest[] => {
      const [first, second] = pair.map((rows) => valuesOf(rows, measure).map((v) => Number(v.toPrecision(DIGITS))));
      if (first.length < 2 || second.length < 2) return [];
      const { p, larger } = rankTest(first, second);
      const algorithms = [pair[0][0].algorithm, pair[1][0].algorithm] as const;
      return [{ algorithms, measure, p, superiority: measure === 'hypervolumeRatio' ? larger : 1 - larger }];
    }),
  );
}
