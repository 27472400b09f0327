// What LPs tell about a problem before any evolution: whether it has a front, a box to search, and where to start.
import { maxAbs, SparseBuilder } from '@molp/core-linalg';
import {
  NormalForm,
  NumericalError,
  type LpEngine,
  type LpModel,
  type NoFront,
  type Outcome,
  type Run,
} from '@molp/core-model';
import { withObjectiveRows } from '@molp/core-model/internal';
import { HomogeneousPhase, type Recession } from '@molp/core-polyhedra';
import { weightedSums, type WeightedSums } from '@molp/scalarization';
import { spanOver } from './rows.js';
import type { Box, Random } from './space.js';

/** How many corners are found with random costs, and the most that are kept of those found for the box. */
const RANDOM_CORNERS = 16;
const MOST_CORNERS = 256;
/** How many weighted sums, for each objective, measure the front. */
const PROBES_PER_OBJECTIVE = 20;
/** A box is too loose to search if an objective's range over it is this many times that on the front. */
const LOOSE = 100;
/** A difference below this share of the values' magnitude is rounding. */
const ROUNDING = 1e-13;

export interface Region {
  readonly status: 'region';
  readonly box: Box;
  /** Whether the box had to cut off part of a feasible set that is unbounded, or vast beside its front. */
  readonly truncated: boolean;
  /** Feasible points of the box, found without regard to the objectives. */
  readonly corners: readonly Float64Array[];
}

export class Survey {
  /** The latest corners. They are all that a run has to show if it is stopped early. */
  corners: Float64Array[] = [];

  private readonly form: NormalForm;
  private readonly engine: LpEngine;
  private readonly run: Run;
  private readonly random: Random;
  /** The least box around the solutions seen so far. */
  private readonly hull: Box;
  private cornersSeen = 0;

  constructor(form: NormalForm, engine: LpEngine, run: Run, random: Random) {
    const n = form.C.columns;
    this.form = new NormalForm(form.problem, true);
    this.engine = engine;
    this.run = run;
    this.random = random;
    this.hull = { lower: new Float64Array(n).fill(Infinity), upper: new Float64Array(n).fill(-Infinity) };
  }

  /** With `keepBounds`, a finite bound of the problem is a side of the box even if no solution reaches it. */
  async explore(keepBounds: boolean): Promise<Region | NoFront> {
    const { form, run, engine } = this;
    let model = run.load(engine, form.program);
    if ((await run.solve(model)) === 'infeasible') return { status: 'infeasible' };
    this.keepCorner(model);

    const unbounded = (await this.stretch(model, keepBounds, 1)).length > 0;
    const spans = spanOver(form.C, this.hull).range;
    const weightedSum = weightedSums(form, model, run);
    const recession = await new HomogeneousPhase(weightedSum, form.C.rows).solve(form.cone);
    if (recession.status !== 'pointed') return recession;
    const outcomes = await this.probeFront(weightedSum, recession);
    const { worst, margins } = extentOf(outcomes);
    const truncated = unbounded || (!keepBounds && spans.some((span, k) => span > LOOSE * margins[k]));

    let open: number[] = [];
    if (truncated) {
      this.restart(outcomes);
      const caps = worst.map((value, k) => value + margins[k]);
      model = run.load(engine, withObjectiveRows(form, { rowUpper: caps }));
      open = await this.stretch(model, keepBounds, Infinity);
    }
    const box = this.close(open, keepBounds);
    await this.addRandomCorners(model, box, open);
    return { status: 'region', box, truncated, corners: this.corners };
  }

  /**
   * Stretches the hull by minimising and maximising each variable that has not yet been seen at its bound. Returns the
   * sides that have no end, `2j` for the lower and `2j + 1` for the upper, and stops once it has `mostOpen` of them.
   */
  private async stretch(model: LpModel, keepBounds: boolean, mostOpen: number): Promise<number[]> {
    const { columnLower, columnUpper } = this.form.program;
    const cost = new Float64Array(columnLower.length);
    const open: number[] = [];
    for (let side = 0; side < 2 * cost.length && open.length < mostOpen; side++) {
      const j = side >> 1;
      const [bound, reached] = side & 1 ? [columnUpper[j], this.hull.upper[j]] : [columnLower[j], this.hull.lower[j]];
      if (reached === bound || (keepBounds && Number.isFinite(bound))) continue;
      cost[j] = side & 1 ? -1 : 1;
      if (!(await this.findCorner(model, cost))) open.push(side);
      cost[j] = 0;
    }
    return open;
  }

  /** Outcomes from all over the front. They may shape the box, but never join the population. */
  private async probeFront(weightedSum: WeightedSums, { anchors }: Recession<Outcome>): Promise<Outcome[]> {
    const q = this.form.C.rows;
    const outcomes = anchors.map(({ outcome }) => outcome);
    for (let probe = 0; probe < PROBES_PER_OBJECTIVE * q; probe++) {
      const weights = new Float64Array(q);
      for (const anchor of anchors) {
        // Shares of very different sizes reach the edges of the front, where the worst values are.
        const share = 1e-3 ** this.random() / maxAbs(anchor.weights);
        anchor.weights.forEach((weight, k) => (weights[k] += share * weight));
      }
      if ((await weightedSum.minimize(weights)) === 'optimal') outcomes.push(weightedSum.outcome());
    }
    return outcomes;
  }

  /** The box: the hull, with room beyond each side that is still open because no objective suffers from it. */
  private close(open: readonly number[], keepBounds: boolean): Box {
    const { columnLower, columnUpper } = this.form.program;
    const { hull } = this;
    const lower = hull.lower.map((low, j) => (keepBounds && columnLower[j] > -Infinity ? columnLower[j] : low));
    const upper = hull.upper.map((high, j) => (keepBounds && columnUpper[j] < Infinity ? columnUpper[j] : high));
    for (const side of open) {
      const j = side >> 1;
      const room = Math.max(hull.upper[j] - hull.lower[j], Math.abs(hull.lower[j]), Math.abs(hull.upper[j])) || 1;
      if (side & 1) upper[j] += room;
      else lower[j] -= room;
    }
    // The rows fix such a variable, and the LPs differed on its last digits.
    lower.forEach((low, j) => {
      if (upper[j] - low <= ROUNDING * Math.abs(low)) upper[j] = low;
    });
    return { lower, upper };
  }

  private async addRandomCorners(model: LpModel, { lower, upper }: Box, open: readonly number[]): Promise<void> {
    for (const side of open) model.setColumnBounds(side >> 1, lower[side >> 1], upper[side >> 1]);
    for (let found = 0; found < RANDOM_CORNERS; found++) {
      const cost = lower.map((low, j) => (low < upper[j] ? (this.random() - 0.5) / (upper[j] - low) : 0));
      await this.findCorner(model, cost);
    }
  }

  /** Returns false if the costs fall without end. */
  private async findCorner(model: LpModel, cost: Float64Array): Promise<boolean> {
    const objective = new SparseBuilder();
    cost.forEach((value, j) => objective.add(0, j, value));
    model.setObjectives(objective.build(1, cost.length));
    const status = await this.run.solve(model);
    if (status === 'infeasible') throw new NumericalError('the LPs disagree on whether the problem is feasible');
    this.keepCorner(model);
    return status === 'optimal';
  }

  /** Keeps a fair sample of the corners, by reservoir sampling. */
  private keepCorner(model: LpModel): void {
    const x = new Float64Array(this.form.C.columns);
    model.readSolution(x);
    this.include(x);
    if (this.cornersSeen++ === 0) this.corners = [];
    const place = this.cornersSeen <= MOST_CORNERS ? this.corners.length : Math.floor(this.random() * this.cornersSeen);
    if (place < MOST_CORNERS) this.corners[place] = x;
  }

  private include(x: Float64Array): void {
    const { lower, upper } = this.hull;
    for (let j = 0; j < x.length; j++) {
      lower[j] = Math.min(lower[j], x[j]);
      upper[j] = Math.max(upper[j], x[j]);
    }
  }

  /** Starts the hull afresh, around the solutions of some outcomes. The corners stay until there is a new one. */
  private restart(outcomes: readonly Outcome[]): void {
    this.hull.lower.fill(Infinity);
    this.hull.upper.fill(-Infinity);
    this.cornersSeen = 0;
    for (const { x } of outcomes) {
      const dense = new Float64Array(this.form.C.columns);
      x?.index.forEach((j, p) => (dense[j] = x.value[p]));
      this.include(dense);
    }
  }
}

/** Each objective's worst value among some outcomes, and its range or, if that is 0, another length in its units. */
function extentOf(outcomes: readonly Outcome[]): { worst: Float64Array; margins: Float64Array } {
  const largest = (valueOf: (outcome: Outcome, k: number) => number): Float64Array =>
    outcomes[0].y.map((_, k) => outcomes.reduce((most, o) => Math.max(most, valueOf(o, k)), -Infinity));
  const worst = largest(({ y }, k) => y[k]);
  const magnitudes = largest(({ magnitude }, k) => magnitude[k]);
  const ranges = largest(({ y }, k) => (worst[k] - y[k] > 1e3 * ROUNDING * magnitudes[k] ? worst[k] - y[k] : 0));
  const otherwise = maxAbs(ranges) || maxAbs(magnitudes) || 1;
  return { worst, margins: ranges.map((range, k) => range || magnitudes[k] || otherwise) };
}
