import { checkOptions, runSolver, type Problem, type Result, type Vertex } from '@molp/core-model';
import { axis, expectOptimal, extentOf, toUser } from '@molp/scalarization/internal';
import { LP_RULES, type LpOptions } from '../request/options.js';
import { Search } from '../search/search.js';
import { admitted, balancedWeights, IdealPhase, type Ideal } from './ideal-point.js';
import { idealField, userVertex, type Efficient } from '../request/units.js';

export interface PayoffTable extends Result {
  /** For each objective, an efficient solution that is best in it; `null` if it improves without end. With integer variables its `weights` are empty. */
  readonly payoff: readonly (Vertex | null)[];
  /** Each objective's worst value in the table. With more than two objectives the nadir may be worse. */
  readonly nadirEstimate?: readonly number[];
}

/** Optimises each objective in turn. Ties go to the next objective, then the one after it, and so on round. */
export async function payoffTable(problem: Problem, options: LpOptions = {}): Promise<PayoffTable> {
  checkOptions(options, LP_RULES);
  return runSolver<Pick<PayoffTable, 'payoff' | 'nadirEstimate'>>(
    'payoff',
    admitted(problem, options),
    options,
    (form, run) => {
      const idealPhase = new IdealPhase(form, run, options);
      const payoff: (Vertex | null)[] = [];
      return {
        honoursIntegers: idealPhase.honoursIntegers,
        async solve() {
          const ideal = await idealPhase.solve();
          if ('status' in ideal) return { ...ideal, payoff };
          const worst = ideal.best.slice();
          for await (const row of payoffRows(ideal)) {
            payoff.push(row && userVertex(form, row));
            row?.outcome.y.forEach((value, k) => (worst[k] = Math.max(worst[k], value)));
          }
          const { ideal: point } = idealField(form, ideal.best);
          return {
            status: 'solved',
            ...idealPhase.engine,
            payoff,
            ...(point && { ideal: point, nadirEstimate: toUser(form, worst) }),
          };
        },
        partial: () => ({ ...idealPhase.found(), payoff }),
        progress: () => idealPhase.progress(),
      };
    },
  );
}

async function* payoffRows(ideal: Ideal): AsyncGenerator<Efficient | null> {
  const search = new Search(ideal);
  for (let k = 0; k < ideal.best.length; k++) {
    if (Number.isFinite(ideal.best[k])) {
      await optimizeFrom(ideal, axis(ideal.best.length, k), k + 1, search);
      yield await search.settle();
    } else yield null;
  }
}

/** Minimises `weights`, and breaks ties by each objective from `next` on. That depends on no units. */
async function optimizeFrom(
  { scalarizer: { weightedSum } }: Ideal,
  weights: Float64Array,
  next: number,
  search: Search,
): Promise<void> {
  const q = weights.length;
  expectOptimal(await weightedSum.minimize(weights), 'the pay-off table');
  for (let step = 0; step <= q; step++) {
    search.moveTo(weightedSum.outcome());
    if (step === q || (await weightedSum.breakTies(axis(q, (next + step) % q))) !== 'optimal') return;
  }
}

/** Each objective's range in the pay-off table of a bounded problem, or if it has none there, with one more point. */
export async function payoffRanges(ideal: Ideal): Promise<Float64Array> {
  const search = new Search(ideal);
  const q = ideal.best.length;
  const rows = [];
  for (let k = 0; k < q; k++) {
    await optimizeFrom(ideal, axis(q, k), k + 1, search);
    rows.push(search.current);
  }
  const { range } = extentOf(rows);
  const balanced = balancedWeights(range);
  if (!balanced) return range;
  await optimizeFrom(ideal, balanced, 0, search);
  const wider = extentOf([...rows, search.current]).range;
  return range.map((width, k) => width || wider[k]);
}
