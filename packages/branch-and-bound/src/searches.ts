import type { SparseMatrix } from '@molp/core-linalg';
import type { LinearProgram, LpStatus, SearchLimits } from '@molp/core-model';
import { Formulation, type Costs } from './program/formulation.js';
import type { Bounds, Rows } from './program/rows.js';
import { Strengthening } from './program/strengthening.js';
import { Relaxation } from './search/relaxation.js';
import { Completion } from './search/completion.js';
import { Core } from './search/core.js';
import { evaluate, Incumbent } from './search/incumbent.js';
import { SolutionPool } from './search/solution-pool.js';
import { Trees } from './trees.js';

/** A level of a lexicographic order that is settled: a solution must not cost more under it than `most`. */
interface Held {
  readonly costs: Costs;
  readonly most: number;
}

/** What the searches of one model share: its formulation, the tree with its bases and pseudo-costs, and the solutions met. */
export class Searches {
  readonly formulation: Formulation;

  private readonly completion: Completion;
  private readonly pool: SolutionPool;
  private strengthening: Strengthening | undefined;
  private tree: Trees | undefined;
  /** The last search, if it had a tree of its own. */
  private apart: Trees | undefined;
  private spentPivots = 0;
  private last: { readonly weights: string; readonly costs: Costs } | undefined;

  constructor(program: LinearProgram, objectives: SparseMatrix) {
    this.formulation = new Formulation(program, objectives);
    this.completion = new Completion(this.formulation.rows);
    this.pool = new SolutionPool(this.formulation.rows);
  }

  get pivots(): number {
    return this.spentPivots + this.completion.pivots + (this.tree?.pivots ?? 0) + (this.apart?.pivots ?? 0);
  }

  /** A search under the last of the `levels`. If there are earlier ones, `before` has settled them. */
  begin(levels: readonly Float64Array[], limits: SearchLimits, before: Search | undefined): Search {
    const { formulation, completion, pool } = this;
    const own = formulation.bounds();
    const strengthening = this.strengtheningFor(own);
    const { scale } = strengthening.rows;
    const costs = this.costsOf(levels[levels.length - 1]);
    const held = levels.length > 1 && before ? before.settled(levels.length - 1) : [];
    const order = [...held.map((level) => level.costs.costs), costs.costs];
    const complete = (point: Float64Array): Float64Array | undefined => {
      const x = completion.complete(point, own, order);
      if (!x || held.some((level) => evaluate(level.costs, x, scale).value > level.most)) return undefined;
      pool.add(x, completion.activities);
      return x;
    };
    const incumbent = new Incumbent(costs, limits, scale, complete);
    const known =
      held.length > 0 ? before?.incumbent.x : pool.best(costs.costs, incumbent.cutoff, own, strengthening.varying);
    for (const start of [known, limits.start]) if (start) incumbent.offer(start);
    if (known && held.length > 0) incumbent.accept(known);

    let { rows } = strengthening;
    let bounds = strengthening.boundsFor(own);
    this.spentPivots += this.apart?.pivots ?? 0;
    this.apart = undefined;
    if (held.length > 0) {
      rows = rows.withRows(order.slice(0, -1));
      const [lower, upper] = [held.map(() => -Infinity), held.map(({ most }) => most)];
      bounds = {
        lower: Float64Array.from([...bounds.lower, ...lower]),
        upper: Float64Array.from([...bounds.upper, ...upper]),
      };
      this.apart = new Trees(rows);
    }
    const tree = this.apart ?? (this.tree ??= new Trees(rows));
    return new Search({ formulation, rows, bounds, tree, levels, costs, held, incumbent, complete });
  }

  private strengtheningFor(bounds: Bounds): Strengthening {
    if (this.strengthening?.suits(bounds)) return this.strengthening;
    this.spentPivots += this.tree?.pivots ?? 0;
    this.tree = undefined;
    return (this.strengthening = new Strengthening(this.formulation.rows, bounds, this.strengthening));
  }

  /** The same weights give the same array, by which the tree and the pool know them again. */
  private costsOf(weights: Float64Array): Costs {
    if (this.last?.weights !== weights.join())
      this.last = { weights: weights.join(), costs: this.formulation.costs(weights) };
    return this.last.costs;
  }
}

interface Task {
  readonly formulation: Formulation;
  readonly rows: Rows;
  readonly bounds: Bounds;
  readonly tree: Trees;
  readonly levels: readonly Float64Array[];
  readonly costs: Costs;
  readonly held: readonly Held[];
  readonly incumbent: Incumbent;
  complete(point: Float64Array): Float64Array | undefined;
}

/** One search, which can pause and go on. */
export class Search {
  incumbent: Incumbent;
  /** A direction of the relaxation along which the costs fall. The search then only looks for a solution. */
  ray: Float64Array | undefined;

  private readonly task: Task;
  private readonly depth: number;
  private recession: Relaxation | undefined;
  private started = false;

  constructor(task: Task) {
    this.task = task;
    this.incumbent = task.incumbent;
    this.depth = task.levels.length;
  }

  answers(levels: readonly Float64Array[]): boolean {
    return levels === this.task.levels && levels.length === this.depth;
  }

  run(shouldPause?: () => boolean): LpStatus {
    const { tree, bounds, rows, costs, complete } = this.task;
    if (!this.started) {
      if (!this.lookForRay(shouldPause)) return 'paused';
      const sought = this.ray ? { costs: new Float64Array(rows.n), offset: 0, step: 1, whole: true } : costs;
      if (this.ray) {
        const { x } = this.incumbent;
        this.incumbent = new Incumbent(sought, {}, rows.scale, complete);
        if (x) this.incumbent.accept(x);
      }
      tree.start(bounds, sought.costs, this.incumbent);
      this.started = true;
    }
    if (!tree.search(shouldPause)) return 'paused';
    return this.incumbent.x ? (this.ray ? 'unbounded' : 'optimal') : 'infeasible';
  }

  bound(): number {
    return this.ray || !this.started ? -Infinity : this.incumbent.bound(this.task.tree.bound);
  }

  readIncumbent(x: Float64Array): boolean {
    if (!this.incumbent.x) return false;
    x.set(this.incumbent.x);
    this.task.formulation.restore(x);
    return true;
  }

  /** The first `count` levels, each held at the value that this search's solution has. */
  settled(count: number): Held[] {
    const { held, costs, rows } = this.task;
    const { x } = this.incumbent;
    if (!x) throw new Error('ties can be broken only after the status optimal');
    const { value, tie } = evaluate(costs, x, rows.scale);
    return [...held, { costs, most: costs.whole && tie === 1 ? value : value + tie }].slice(0, count);
  }

  /** Costs can fall for ever only if some column lacks the bound that they drive it to. False at a pause. */
  private lookForRay(shouldPause?: () => boolean): boolean {
    const { rows, bounds, formulation } = this.task;
    const { costs } = this.task.costs;
    const { lower, upper } = bounds;
    let isOpen = false;
    for (let j = 0; j < rows.n; j++) isOpen ||= costs[j] * (costs[j] > 0 ? lower[j] : upper[j]) === -Infinity;
    if (!isOpen) return true;
    // The directions are the solutions of the homogeneous program, which no large bound can blur.
    const cone = (sides: Float64Array): Float64Array => sides.map((side) => (Number.isFinite(side) ? 0 : side));
    this.recession ??= new Relaxation(new Core(rows, true), { lower: cone(lower), upper: cone(upper) });
    this.recession.setCosts(costs);
    const status = this.recession.solveLp(shouldPause);
    if (status === 'unbounded') {
      this.recession.readRay((this.ray = new Float64Array(rows.n)));
      formulation.restore(this.ray, 0);
    }
    return status !== 'paused';
  }
}
