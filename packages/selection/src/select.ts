import {
  InputError,
  NumericalError,
  runSolver,
  type Findings,
  type Method,
  type NormalForm,
  type Outcome,
  type Problem,
  type Result,
  type Run,
} from '@molp/core-model';
import { toNormal, toUser } from '@molp/scalarization/internal';
import { chooseVertex, referenceField } from './front/among-vertices.js';
import { bestOf } from './integer/incumbent.js';
import { lengthOf, misses, referencePoint, requireRanges, scalesOf, warningsFor } from './request/metric.js';
import type { SelectOptions } from './request/options.js';
import { payoffRanges } from './ideal/payoff.js';
import { tradeRates } from './search/rates.js';
import { checkSelectOptions, readRequest, type Request } from './request/request.js';
import { minimizeDistance, minimizeInOrder, minimizeSum } from './search/methods.js';
import { Search } from './search/search.js';
import type { Selection, SelectionWarning } from './selection.js';
import { admitted, IdealPhase, type Ideal } from './ideal/ideal-point.js';
import { idealField, userVertex } from './request/units.js';

/** Chooses one efficient solution. By default it is the point of the whole front that is closest to the ideal. */
export async function select(problem: Problem, options: SelectOptions = {}): Promise<Selection> {
  checkSelectOptions(options);
  const model = admitted(problem, options);
  const request = readRequest(model.objectives, options);
  return runSolver('select', model, options, (form, run) => new Selector(form, run, request, options));
}

type Extra = Omit<Selection, keyof Result>;

class Selector implements Method<Extra> {
  private readonly form: NormalForm;
  private readonly request: Request;
  private readonly options: SelectOptions;
  private readonly idealPhase: IdealPhase;
  /** Set once its point meets the limits. */
  private search: Search | undefined;
  private found: Partial<Selection> & Extra;

  constructor(form: NormalForm, run: Run, request: Request, options: SelectOptions) {
    this.form = form;
    this.request = request;
    this.options = options;
    this.idealPhase = new IdealPhase(form, run, options);
    this.found = { ...this.idealPhase.engine, method: request.method, warnings: [] };
  }

  get honoursIntegers(): boolean {
    return this.idealPhase.honoursIntegers;
  }

  /** Rates are duals, which a model with integer variables does not have. */
  private get wantsRates(): boolean {
    return this.options.rates !== false && !this.form.program.integer;
  }

  async solve(): Promise<Findings & Extra> {
    const { among } = this.options;
    const status = await (among ? this.solveAmongVertices(among) : this.solveOverFront());
    return { ...this.found, status };
  }

  partial(): Omit<Findings, 'status'> & Extra {
    const { form, found, search } = this;
    if (found.preferred) return found;
    const met = this.idealPhase.found();
    const incumbent = form.program.integer
      ? bestOf(form.problem.objectives, met.points ?? [], this.request, found)
      : search && form.userPoint(search.current);
    return { ...met, ...found, ...(incumbent && { incumbent }) };
  }

  progress(): { vertices: number } {
    return this.idealPhase.progress();
  }

  private async solveAmongVertices(front: NonNullable<SelectOptions['among']>): Promise<Findings['status']> {
    const { form, options } = this;
    const { status, preferred, ...rest } = chooseVertex(form.problem.objectives, front, this.request);
    if (!preferred) {
      this.note(rest);
      return status;
    }
    const { x, ...values } = preferred;
    this.note({ preferred: x && options.solutions !== false ? preferred : values, ...rest });
    if (status === 'partial' || !this.wantsRates) return status;
    const ideal = await this.idealPhase.solve();
    if ('status' in ideal) throw new InputError('options.among', `has vertices, but this problem is ${ideal.status}`);
    const normal = toNormal(form);
    const y = Float64Array.from(preferred.y, normal);
    const magnitude = y.map((value, k) => Math.abs(value) + Math.abs(normal(0, k)));
    await this.findRates(new Search(ideal), { y, magnitude });
    return status;
  }

  private async solveOverFront(): Promise<Findings['status']> {
    const { form, request } = this;
    const { objectives } = form.problem;
    const ideal = await this.idealPhase.solve();
    if ('status' in ideal) return ideal.status;
    const best = toUser(form, ideal.best);
    this.note(idealField(form, ideal.best));

    const search = new Search(ideal);
    if (!(await search.restrict(this.capsOfLimits(ideal)))) {
      this.warn({ code: 'limits-unmet', message: 'the model has solutions, but none meets all the limits' });
      return 'infeasible';
    }
    this.search = search;
    const isClosest = request.method === 'closest';
    const reference = isClosest ? referencePoint(objectives, request, best) : best;
    const ranges = await this.findRanges(ideal, best);
    const scales = scalesOf(request, ranges);
    this.note({ ...referenceField(request, reference), warnings: warningsFor(objectives, request, ranges) });
    await this.optimize(
      search,
      form.unit.map((unit, k) => scales[k] / unit),
    );

    const chosen = await search.settle();
    const point = userVertex(form, chosen);
    const offsets = misses(objectives, point.y, reference, isClosest ? scales : scales.map(() => 1));
    const distance = lengthOf(request.distance, offsets);
    this.note({ preferred: { ...point, ...(Number.isFinite(distance) && { distance }) } });
    if (this.wantsRates) await this.findRates(search, chosen.outcome);
    return 'solved';
  }

  private capsOfLimits({ whole }: Ideal): number[] {
    const normal = toNormal(this.form);
    return this.request.limits.map((limit, k) => {
      if (limit === undefined) return Infinity;
      // Taking away an objective's constant leaves its rounding, which must not cost a whole step.
      return (
        whole?.steps.capAtLimit(normal(limit, k) + 4 * Number.EPSILON * Math.abs(normal(0, k)), k) ?? normal(limit, k)
      );
    });
  }

  /** In the problem's units. Unless they decide the choice, the rougher ones from the ideal point's LPs do. */
  private async findRanges(ideal: Ideal, best: readonly number[]): Promise<number[]> {
    const { normalize } = this.request;
    if (normalize) requireRanges(best);
    const ranges = Array.from(
      normalize ? await payoffRanges(ideal) : ideal.range,
      (range, k) => range / this.form.unit[k],
    );
    if (normalize) this.note({ ranges });
    return ranges;
  }

  private async optimize(search: Search, scale: Float64Array): Promise<void> {
    const { method, distance, reference, levels } = this.request;
    if (method === 'closest') {
      const normal = toNormal(this.form);
      const aim = search.ideal.best.map((best, k) => (reference[k] === undefined ? best : normal(reference[k], k)));
      return minimizeDistance(search, distance, scale, aim);
    }
    if (method === 'weighted-sum') {
      if (await minimizeSum(search, scale)) return;
      throw new InputError(
        'options.weights',
        'this sum improves without end; choose other weights, or limit the objectives that pay for it',
      );
    }
    const endless = await minimizeInOrder(search, levels);
    if (!endless) return;
    const names = this.form.problem.objectives.filter((_, k) => endless.weights[k] > 0).map(({ name }) => name);
    const reason = `${names.join(' with ')} improves without end in its turn; put another objective first, or limit those that pay for it`;
    throw new InputError(method === 'priorities' ? 'options.method' : 'options.order', reason);
  }

  /** The choice stands without its rates, so a failure here is only a warning. */
  private async findRates(search: Search, point: Outcome): Promise<void> {
    try {
      this.note({ rates: await tradeRates(search.ideal, search.lp, point) });
    } catch (error) {
      if (!(error instanceof NumericalError)) throw error;
      this.warn({ code: 'no-rates', message: `the rates of trade are left out: ${error.message}` });
    }
  }

  private note(fields: Partial<Selection>): void {
    this.found = { ...this.found, ...fields };
  }

  private warn(warning: SelectionWarning): void {
    this.note({ warnings: [...this.found.warnings, warning] });
  }
}
