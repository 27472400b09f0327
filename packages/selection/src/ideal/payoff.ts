import { checkOptions, runSolver, type Problem, type Result, type Vertex } from '@molp/core-model';
import { LP_RULES, type LpOptions } from '../request/options.js';
import { Search } from '../search/search.js';
import {
  admitted,
  axis,
  balancedWeights,
  expectOptimal,
  extentOf,
  Surveyor,
  type Supported,
  type Survey,
} from './ideal-point.js';
import { idealField, toUser, userVertex } from '../request/units.js';

export interface PayoffTable extends Result {
  /** For each objective, an efficient solution that is best in it; `null` if it improves without end. */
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
      const surveyor = new Surveyor(form, run, options);
      const payoff: (Vertex | null)[] = [];
      return {
        async solve() {
          const survey = await surveyor.survey();
          if ('status' in survey) return { ...survey, payoff };
          const worst = survey.best.slice();
          for await (const row of payoffRows(survey)) {
            payoff.push(row && userVertex(form, row));
            row?.outcome.y.forEach((value, k) => (worst[k] = Math.max(worst[k], value)));
          }
          const { ideal } = idealField(form, survey.best);
          return { status: 'solved', payoff, ...(ideal && { ideal, nadirEstimate: toUser(form, worst) }) };
        },
        partial: () => ({ ...surveyor.found(), payoff }),
        progress: () => surveyor.progress(),
      };
    },
  );
}

async function* payoffRows(survey: Survey): AsyncGenerator<Supported | null> {
  const search = new Search(survey);
  for (let k = 0; k < survey.best.length; k++) {
    if (Number.isFinite(survey.best[k])) {
      await optimizeFrom(survey, axis(survey.best.length, k), k + 1, search);
      yield await search.settle();
    } else yield null;
  }
}

/** Minimises `weights`, and breaks ties by each objective from `next` on. That depends on no units. */
async function optimizeFrom(
  { weightedSum }: Survey,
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
export async function payoffRanges(survey: Survey): Promise<Float64Array> {
  const search = new Search(survey);
  const q = survey.best.length;
  const rows = [];
  for (let k = 0; k < q; k++) {
    await optimizeFrom(survey, axis(q, k), k + 1, search);
    rows.push(search.current);
  }
  const { range } = extentOf(rows);
  const balanced = balancedWeights(range);
  if (!balanced) return range;
  await optimizeFrom(survey, balanced, 0, search);
  const wider = extentOf([...rows, search.current]).range;
  return range.map((width, k) => width || wider[k]);
}
