import { maxAbs } from '@molp/core-linalg';
import {
  checkOptions,
  InputError,
  runSolver,
  type NormalForm,
  type OptionRule,
  type Outcome,
  type Point,
  type Problem,
  type Result,
  type Vertex,
} from '@molp/core-model';
import { axis, expectOptimal, extentOf, isRecord, type NormalScalarizer } from '@molp/scalarization/internal';
import { admitted, IdealPhase, type Ideal } from '../ideal/ideal-point.js';
import { LP_RULES, type LpOptions } from '../request/options.js';
import { idealField, userVertex } from '../request/units.js';
import { approachReference } from '../search/methods.js';
import { Search } from '../search/search.js';
import { brokenBound } from './feasibility.js';

export interface EfficiencyOptions extends LpOptions {
  /**
   * How exact the solution is taken to be. It may break a constraint by this share of the constraint's terms, and be
   * beaten by this share of an objective's range. An integer variable may be this far from a whole number, and then
   * counts as exactly that number. Default: 1e-6.
   */
  readonly tolerance?: number;
}

export interface EfficiencyTest extends Result {
  /** The given solution with its objective values. */
  readonly tested: Point;
  /** Whether no solution is as good in every objective and better in one. Absent if the run was stopped. */
  readonly efficient?: boolean;
  /** If it is efficient: positive weights under which it is optimal. Absent with integer variables. */
  readonly weights?: Vertex['weights'];
  /** If it is not: a solution that beats it. Unless the status is `unbounded`, that is efficient and has weights, which are empty with integer variables. */
  readonly better?: Point & Partial<Vertex>;
}

const FINITE_SHARE: OptionRule = {
  expected: 'a finite number of at least 0',
  accepts: (value) => typeof value === 'number' && value >= 0 && value < Infinity,
};

type Verdict = Pick<EfficiencyTest, 'efficient' | 'weights' | 'better'>;

/**
 * Tests a solution, given by variable name; a variable that is left out is 0. A solution that is not feasible is an
 * `InputError` that names the broken constraint.
 */
export async function testEfficiency(
  problem: Problem,
  solution: Readonly<Record<string, number>>,
  options: EfficiencyOptions = {},
): Promise<EfficiencyTest> {
  checkOptions(options, { ...LP_RULES, tolerance: FINITE_SHARE });
  const { tolerance = 1e-6 } = options;
  return runSolver<Verdict & Pick<EfficiencyTest, 'tested'>>(
    'efficiency-test',
    admitted(problem, options),
    options,
    (form, run) => {
      const given = form.outcome(feasibleValues(form, solution, tolerance));
      const tested = form.userPoint(given);
      const idealPhase = new IdealPhase(form, run, options);
      return {
        honoursIntegers: idealPhase.honoursIntegers,
        async solve() {
          const ideal = await idealPhase.solve();
          if (!('status' in ideal)) {
            return {
              status: 'solved',
              ...idealPhase.engine,
              tested,
              ...(await judge(ideal, given, tolerance)),
              ...idealField(form, ideal.best),
            };
          }
          if (ideal.status !== 'unbounded') return { ...ideal, tested, efficient: false };
          const better = form.userPoint(await stepAlongRay(idealPhase.scalarizer, given));
          return { ...ideal, tested, efficient: false, better };
        },
        partial: () => ({ ...(form.program.integer && idealPhase.found()), tested }),
        progress: () => idealPhase.progress(),
      };
    },
  );
}

async function judge(ideal: Ideal, given: Outcome, tolerance: number): Promise<Verdict> {
  const { form, span, noise, whole } = ideal;
  const search = new Search(ideal);
  // A rounded solution may lie just beyond the front. The nearest point that does not then stands in for it.
  if (!(await search.restrict(given.y.map((value, k) => whole?.steps.capAtValue(value, k) ?? value)))) {
    search.caps.fill(Infinity);
    await approachReference(
      search,
      span.map((length) => 1 / length),
      given.y,
      'largest',
      0,
    );
  }
  const settled = await search.settle();
  const better = userVertex(form, settled);
  // An objective that moves in steps has exact values, so one step beats it.
  const allowed = span.map((length, k) => (whole?.steps.sizes[k] ?? 0) / 2 || tolerance * length + 10 * noise[k]);
  if (given.y.some((value, k) => value - settled.outcome.y[k] > allowed[k])) return { efficient: false, better };
  return { efficient: true, ...(!whole && { weights: better.weights }) };
}

/** Where no solution is efficient: the best sum below `given`, with each objective gaining at most its own size. */
async function stepAlongRay(scalarizer: NormalScalarizer, given: Outcome): Promise<Outcome> {
  const extent = extentOf([given]);
  const { span } = extent;
  const q = span.length;
  const floors = Array.from(span, (length, k) => ({
    weights: axis(q, k),
    rates: Array.from(axis(q, k), (entry) => entry * length),
  }));
  const lp = scalarizer.withObjectives(extent, floors, new Array<number>(q).fill(0));
  lp.caps.set(given.y);
  lp.levels.set(given.y.map((value, k) => value - span[k]));
  expectOptimal(await lp.minimize(new Float64Array(2 * q).fill(1, q)), 'a better solution');
  return lp.outcome();
}

function feasibleValues(form: NormalForm, solution: Readonly<Record<string, number>>, tolerance: number): Float64Array {
  const { variables } = form.problem;
  if (!isRecord(solution)) throw new InputError('solution', 'expected an object of values by variable name');
  const columnOf = new Map(variables.map(({ name }, j) => [name, j]));
  const x = new Float64Array(variables.length);
  for (const [name, value] of Object.entries(solution)) {
    const j = columnOf.get(name);
    if (j === undefined) throw new InputError('solution', `no variable is named ${JSON.stringify(name)}`);
    if (!Number.isFinite(value)) throw new InputError('solution', `expected a finite number for ${name}`);
    x[j] = variables[j].integer ? Math.round(value) + 0 : value;
    if (Math.abs(value - x[j]) > tolerance)
      throw new InputError('solution', `is not feasible: the integer variable ${name} is ${value}, which is not whole`);
  }
  // A value that should be 0 carries the rounding of the others.
  const broken = brokenBound(form.problem, x, tolerance, 1e-13 * maxAbs(x));
  if (broken) throw new InputError('solution', `is not feasible: ${broken}`);
  return x;
}
