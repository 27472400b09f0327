import {
  Audit,
  checkOptions,
  checkProblem,
  InputError,
  NormalForm,
  NumericalError,
  Run,
  type LpEngine,
  type OptionRule,
  type Outcome,
  type Problem,
} from '@molp/core-model';
import { checkScales, refuseIntegers, Stopped } from '@molp/core-model/internal';
import { simplex } from '@molp/simplex';
import { NormalScalarizer } from '../normal-scalarizer.js';
import { activitiesOf, denseSolution, dualsOf } from './answer.js';
import { Inquiry, type Optimum } from './inquiry.js';
import { indexOf, orderOf, PER_OBJECTIVE, perObjective, type PerObjective } from './per-objective.js';
import type { Answer, Duals, OrderQuestion, Question, ReferencePointQuestion } from './question.js';

export interface ScalarizerOptions {
  /** What solves the LPs. Default: `simplex` from `@molp/simplex`. Integer variables need one that `solvesIntegers`. */
  readonly engine?: LpEngine;
}

type Limits = readonly (number | undefined)[];
type Ask = (inquiry: Inquiry, limits: Limits) => Promise<Optimum>;

const RULES = { limits: PER_OBJECTIVE, solution: 'boolean', activities: 'boolean', duals: 'boolean' } as const;

/**
 * A problem that is loaded once, and answers questions with one objective each. Each starts from where those before it
 * ended. Every answer is an efficient solution, with whole integer variables, that was checked against the problem.
 *
 * A question rejects with an `InputError` or a `NumericalError`, after which the next may be asked. Questions that
 * overlap are answered in turn.
 */
export class Scalarizer {
  readonly problem: Problem;

  private readonly normal: NormalScalarizer;
  private readonly inquiry: Inquiry;
  private queue: Promise<unknown> = Promise.resolve();
  private disposed = false;

  constructor(problem: Problem, options: ScalarizerOptions = {}) {
    checkProblem(problem);
    checkRules(options, { engine: 'engine' });
    if (problem.cone) throw new InputError('cone', 'a scalarizer compares objective by objective, so it takes none');
    const engine: LpEngine = options.engine ?? simplex;
    if (!engine.solvesIntegers) refuseIntegers(problem, `the engine ${engine.name}`);
    const form = new NormalForm(problem, true);
    checkScales(form);
    this.problem = problem;
    this.normal = new NormalScalarizer(new Run({}, () => {}), form, { engine, audit: new Audit(form) });
    this.inquiry = new Inquiry(this.normal);
  }

  /** The best sum of the objectives, each in its own sense. No weight is negative, and a name that is left out has 0. */
  async weightedSum(weights: PerObjective, question: Question = {}): Promise<Answer> {
    checkRules(question, RULES);
    const given = somePositive(this.values(weights ?? [], 'weights', 0), 0, 'weights');
    return this.answer(question, (inquiry, limits) => inquiry.weightedSum(given, limits));
  }

  /** The best value of one objective within limits on the others: the ε-constraint method. */
  async withinLimits(
    objective: string,
    limits: PerObjective,
    question: Omit<Question, 'limits'> = {},
  ): Promise<Answer> {
    indexOf(this.problem.objectives, objective, 'objective');
    this.values(limits, 'limits');
    return this.weightedSum({ [objective]: 1 }, { ...question, limits });
  }

  /** One objective after another. Those that `order` does not name follow in the problem's order. */
  async lexicographic(order: readonly string[], question: OrderQuestion = {}): Promise<Answer> {
    checkRules(question, { ...RULES, absoluteTolerances: PER_OBJECTIVE, relativeTolerances: PER_OBJECTIVE });
    if (!Array.isArray(order)) throw new InputError('order', 'expected an array of objective names');
    const { objectives } = this.problem;
    const absolute = this.values(question.absoluteTolerances, 'options.absoluteTolerances', 0);
    const relative = this.values(question.relativeTolerances, 'options.relativeTolerances', 0);
    const levels = orderOf(objectives, order, 'order').map((k) => ({
      weights: objectives.map((_, other) => Number(other === k)),
      absolute: absolute[k] ?? 0,
      relative: relative[k] ?? 0,
    }));
    return this.answer(question, (inquiry, limits) => inquiry.lexicographic(levels, limits));
  }

  /**
   * The solution whose largest weighted miss of `reference` is least: Wierzbicki's achievement function. A reference
   * that can be reached is passed evenly, as far as it goes. An objective that is left out has no aim.
   */
  async referencePoint(reference: PerObjective, question: ReferencePointQuestion = {}): Promise<Answer> {
    checkRules(question, { ...RULES, weights: PER_OBJECTIVE });
    const aims = this.values(reference ?? [], 'reference');
    if (aims.every((aim) => aim === undefined)) throw new InputError('reference', 'needs a value for some objective');
    const given = this.values(question.weights, 'options.weights', 0);
    const counted = given.map((weight, k) => (aims[k] === undefined ? 0 : weight));
    const weights = somePositive(counted, 1, 'options.weights');
    return this.answer(question, (inquiry, limits) => inquiry.referencePoint(aims, weights, limits));
  }

  /** Frees the engine's memory, once the questions that were asked are answered. No more may be asked. */
  async dispose(): Promise<void> {
    this.disposed = true;
    await this.queue;
    this.normal.dispose();
  }

  private values(given: PerObjective | undefined, field: string, least = -Infinity): (number | undefined)[] {
    return perObjective(this.problem.objectives, given, field, least);
  }

  private answer(question: Question, ask: Ask): Promise<Answer> {
    if (this.disposed) throw new InputError('scalarizer', 'has been disposed of');
    const limits = this.values(question.limits, 'options.limits');
    const answer = this.queue.then(() => this.runQuestion(question, (inquiry) => ask(inquiry, limits)));
    this.queue = answer.catch(() => {});
    return answer;
  }

  private async runQuestion(question: Question, ask: (inquiry: Inquiry) => Promise<Optimum>): Promise<Answer> {
    const { normal } = this;
    const run = (normal.run = new Run({ timeLimit: question.timeLimit, signal: question.signal }, () => {}));
    const before = normal.pivots;
    try {
      const found = await this.findAnswer(question, ask).catch((error: unknown) => {
        if (!(error instanceof Stopped)) throw error;
        return { status: 'stopped' as const };
      });
      const stats = run.stats();
      return { ...found, stats: { ...stats, pivots: stats.pivots + normal.pivots - before } };
    } finally {
      run.dispose();
    }
  }

  private async findAnswer(
    question: Question,
    ask: (inquiry: Inquiry) => Promise<Optimum>,
  ): Promise<Omit<Answer, 'stats'>> {
    const { problem, inquiry } = this;
    const { form } = this.normal;
    const optimum = await ask(inquiry);
    if (optimum.status !== 'optimal') return { status: optimum.status };
    // Duals belong to the question's own costs, and suit each of its optima, so they are read before ties are broken.
    let duals = question.duals && !form.program.integer ? dualsOf(form, optimum.lp) : undefined;
    const outcome = await inquiry.efficientOptimum(optimum.lp);
    if (!outcome) return { status: 'unbounded' };
    if (question.duals) duals ??= await this.dualsWithIntegersFixed(outcome, ask);
    const { y, x } = form.userPoint(outcome);
    return {
      status: 'optimal',
      y,
      ...(question.solution && { x }),
      ...(question.activities && { activities: activitiesOf(problem, denseSolution(problem, outcome)) }),
      ...(duals && { duals }),
    };
  }

  /** Asks the same of the LP that is left when the integer variables keep their values. */
  private async dualsWithIntegersFixed(outcome: Outcome, ask: (inquiry: Inquiry) => Promise<Optimum>): Promise<Duals> {
    const x = denseSolution(this.problem, outcome);
    const variables = this.problem.variables.map((variable, j) =>
      variable.integer ? { name: variable.name, lower: x[j], upper: x[j] } : variable,
    );
    const form = new NormalForm({ ...this.problem, variables }, false);
    const { run, engine } = this.normal;
    const optimum = await ask(new Inquiry(NormalScalarizer.during(run, form, { engine })));
    if (optimum.status === 'optimal') return dualsOf(form, optimum.lp);
    throw new NumericalError(`with the integer variables fixed, the LP came out ${optimum.status}`);
  }
}

/** `checkOptions`, which also lets pass the options that every solver takes. */
function checkRules(options: object, rules: Record<string, OptionRule>): void {
  checkOptions<Record<string, unknown>>(options as Record<string, unknown>, rules);
  const allowed = 'engine' in rules ? [] : ['timeLimit', 'signal'];
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || name in rules || allowed.includes(name)) continue;
    const known = [...Object.keys(rules), ...allowed].join(', ');
    throw new InputError(`options.${name}`, `is not an option here; there are ${known}`);
  }
}

function somePositive(weights: readonly (number | undefined)[], otherwise: number, field: string): number[] {
  const all = weights.map((weight) => weight ?? otherwise);
  if (all.some((weight) => weight > 0)) return all;
  throw new InputError(field, 'at least one must be above 0');
}
