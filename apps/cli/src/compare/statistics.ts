import { errorFunction, interquartileRange, median, sum, wilcoxonRankSum } from 'simple-statistics';

/** Up to this many values in all, a p-value is exact. */
const MOST_FOR_EXACT = 60;

export interface Statistic {
  readonly median: number;
  /** The interquartile range. */
  readonly iqr: number;
  /** How many runs had a value. */
  readonly count: number;
}

export function statisticOf(values: number[]): Statistic | undefined {
  if (values.length === 0) return undefined;
  return { median: median(values), iqr: interquartileRange(values), count: values.length };
}

/**
 * The two-sided Wilcoxon rank-sum (Mann-Whitney) test. `larger` is the chance that a value of `first` exceeds one of
 * `second`, a tie counting half.
 */
export function rankTest(first: number[], second: number[]): { p: number; larger: number } {
  const [m, n] = [first.length, second.length];
  const pooled = [...first, ...second].sort((a, b) => a - b);
  // Tied values share their mean rank, so doubled ranks are whole.
  const doubled = pooled.map((value) => pooled.indexOf(value) + pooled.lastIndexOf(value) + 2);
  const rankSum = wilcoxonRankSum(first, second);
  const expected = m * (m + n + 1);
  const deviation = Math.abs(2 * rankSum - expected);
  const larger = (rankSum - (m * (m + 1)) / 2) / (m * n);
  if (deviation === 0) return { p: 1, larger };
  if (m + n <= MOST_FOR_EXACT) {
    const ways = waysBySum(doubled, m);
    return { p: sum(ways.filter((_, total) => Math.abs(total - expected) >= deviation)) / sum(ways), larger };
  }
  const variance = (m * n * sum(doubled.map((rank) => (rank - (m + n + 1)) ** 2))) / ((m + n) * (m + n - 1));
  return { p: Math.min(1, 1 - errorFunction((deviation - 1) / Math.sqrt(2 * variance))), larger };
}

/** For each total, the number of ways to choose `count` of the ranks that add up to it. */
function waysBySum(ranks: number[], count: number): number[] {
  const ways = Array.from({ length: count + 1 }, () => new Array<number>(sum(ranks) + 1).fill(0));
  ways[0][0] = 1;
  for (const rank of ranks) {
    for (let chosen = count; chosen > 0; chosen--) {
      for (let total = rank; total < ways[chosen].length; total++)
        ways[chosen][total] += ways[chosen - 1][total - rank];
    }
  }
  return ways[count];
}
