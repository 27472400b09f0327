import { NumericalError } from '@molp/core-model';
import type { Bounds, Rows } from '../program/rows.js';
import { DenseRelaxation } from '../relaxation/dense-relaxation.js';
import type { Relaxation } from '../relaxation/relaxation.js';
import { SparseRelaxation } from '../relaxation/sparse-relaxation.js';
import { Branching, type Branch } from './branching.js';
import { Domain } from './domain.js';
import { DualBound } from './dual-bound.js';

/** A program with up to this many rows times columns is searched on dense tableaus. */
const DENSE_ENTRIES = 250_000;
/** A relaxation's optimum is of use if its duals prove it to this share of the terms. */
const PROVED = 1e-7;
/** The clock is read after about this many operations. */
const WORK_BETWEEN_PAUSES = 1e5;

/** What a search is after. */
export interface Goal {
  /** Only solutions that cost at most this are wanted. It falls as they are found. */
  readonly cutoff: number;
  /** Is shown a point whose integer columns are nearly whole. */
  offer(x: Float64Array): void;
}

/** A node that has branched, with its second child still to come. */
interface Fork extends Branch {
  bound: number;
  /** The domain's marks before the node's own fixings, and after them. */
  pending: number;
  mark: number;
  level: number;
}

/** Depth-first branch and bound. It can pause between any two nodes. */
export class Tree {
  nodes = 0;

  private readonly rows: Rows;
  private readonly domain: Domain;
  private readonly proof: DualBound;
  private readonly branching: Branching;
  private readonly dense: DenseRelaxation | undefined;
  private sparse: SparseRelaxation | undefined;
  private costs: Float64Array = new Float64Array(0);
  private goal!: Goal;
  /** The first `depth` are open. */
  private readonly forks: Fork[] = [];
  private depth = 0;
  /** The node at hand: whether there is one, the branch that led to it, and the bound of its parent. */
  private active = false;
  private readonly via: Branch = { column: -1, below: 0, value: 0, upFirst: false };
  private parentBound = -Infinity;
  /** What the node's relaxation gave: a bound, and its point if `solvedBy` is set. */
  private nodeBound = -Infinity;
  private solvedBy: Relaxation | undefined;
  private readonly x: Float64Array;

  constructor(rows: Rows) {
    this.rows = rows;
    this.domain = new Domain(rows);
    this.proof = new DualBound(rows, this.domain);
    this.branching = new Branching(rows);
    this.x = new Float64Array(rows.n);
    if (rows.n * rows.m <= DENSE_ENTRIES) this.dense = new DenseRelaxation(rows, this.domain);
  }

  get pivots(): number {
    return (this.dense?.pivots ?? 0) + (this.sparse?.pivots ?? 0);
  }

  /** No solution that is still to be found costs less. */
  get bound(): number {
    return this.depth > 0 ? this.forks[0].bound : this.active ? this.parentBound : Infinity;
  }

  /** The relaxation must not be unbounded. */
  start(bounds: Bounds, costs: Float64Array, goal: Goal): void {
    if (costs !== this.costs) this.branching.forget();
    this.costs = costs;
    this.goal = goal;
    this.depth = 0;
    this.via.column = -1;
    this.parentBound = -Infinity;
    this.active = this.domain.start(bounds);
    if (this.active) this.dense?.start(costs);
  }

  /** True once the tree is exhausted, false at a pause. */
  search(shouldPause?: () => boolean): boolean {
    const { n, m } = this.rows;
    const stride = this.dense ? Math.ceil(WORK_BETWEEN_PAUSES / ((n + 20) * (m + 20))) : 1;
    for (let left = stride; this.active || this.backtrack(); left--) {
      if (left === 0) {
        if (shouldPause?.()) return false;
        left = stride;
      }
      this.nodeBound = Infinity;
      if (this.domain.propagate() && !this.solveRelaxation(shouldPause)) return false;
      this.nodes++;
      const { via, nodeBound, goal } = this;
      if (via.column >= 0) this.branching.learn(via, via.upFirst, Math.min(nodeBound, goal.cutoff) - this.parentBound);
      this.active = nodeBound <= goal.cutoff && nodeBound < Infinity && this.branch();
    }
    return true;
  }

  /** Goes to the node's first child. False if it needs none. */
  private branch(): boolean {
    const { domain, branching, goal, x, solvedBy, dense } = this;
    const bound = Math.max(this.nodeBound, this.parentBound);
    const fork = (this.forks[this.depth] ??= { ...this.via, bound, pending: 0, mark: 0, level: 0 });
    fork.pending = domain.mark;
    if (solvedBy) {
      solvedBy.readSolution(x);
      if (goal.cutoff < Infinity) this.proof.fixByReducedCosts(goal.cutoff - this.nodeBound);
    }
    const penalties = solvedBy === dense ? dense : undefined;
    if (!(solvedBy && branching.chooseFractional(x, domain, goal.cutoff - bound, penalties, fork))) {
      if (solvedBy) goal.offer(this.clamped(x));
      if (bound > goal.cutoff) return false;
      if (!branching.chooseAny(solvedBy && x, domain, fork)) return this.settleLeaf();
    }
    if (Math.abs(fork.below) >= Number.MAX_SAFE_INTEGER)
      throw new NumericalError('an integer variable grows beyond 2^53');
    fork.bound = bound;
    fork.mark = domain.mark;
    this.depth++;
    this.enter(fork, fork.upFirst);
    fork.level = dense?.descend() ?? 0;
    return true;
  }

  /** Every integer column is fixed, so one point stands for the node. */
  private settleLeaf(): false {
    if (!this.solvedBy) this.goal.offer(this.clamped(this.x.fill(0)));
    return false;
  }

  /** Goes to the deepest second child that may still hold a solution. False if there is none. */
  private backtrack(): boolean {
    while (this.depth > 0) {
      const fork = this.forks[--this.depth];
      if (fork.bound > this.goal.cutoff) continue;
      this.domain.undo(fork.mark, fork.pending);
      this.enter(fork, !fork.upFirst);
      this.dense?.returnTo(fork.level);
      return (this.active = true);
    }
    return false;
  }

  private enter({ column, below, value, bound }: Fork, up: boolean): void {
    const { domain, via } = this;
    if (up) domain.tighten(column, below + 1, domain.upper[column]);
    else domain.tighten(column, domain.lower[column], below);
    via.column = column;
    via.below = below;
    via.value = value;
    via.upFirst = up;
    this.parentBound = bound;
  }

  /** A tableau whose answer its duals do not prove is made anew, and then gives way to the revised method. False at a pause. */
  private solveRelaxation(shouldPause?: () => boolean): boolean {
    const { dense } = this;
    const { cutoff } = this.goal;
    if (dense) {
      if (this.isProved(dense, dense.solve(cutoff + PROVED * Math.abs(cutoff)))) return true;
      dense.refresh();
      if (this.isProved(dense, dense.solve(Infinity))) return true;
    }
    const sparse = (this.sparse ??= new SparseRelaxation(this.rows, this.domain));
    sparse.setCosts(this.costs);
    const status = sparse.solve(cutoff, shouldPause);
    if (status === 'paused') return false;
    if (this.isProved(sparse, status) || status === 'failed' || this.nodeBound > -Infinity) return true;
    // A column without a bound has defeated the proof, so the simplex method's own tolerances decide.
    if (status === 'infeasible' && this.proof.ofNoCosts() > -Infinity) return true;
    this.nodeBound = status === 'optimal' ? sparse.objective - PROVED * Math.abs(sparse.objective) : Infinity;
    this.proof.multipliers.fill(0);
    this.proof.ofNoCosts();
    return true;
  }

  /** Sets `nodeBound` and `solvedBy` to what the relaxation's duals prove. False if that is less than it claims. */
  private isProved(relaxation: Relaxation, status: ReturnType<Relaxation['solve']>): boolean {
    const { proof } = this;
    this.solvedBy = status === 'optimal' ? relaxation : undefined;
    this.nodeBound = -Infinity;
    if (status === 'failed') return false;
    if (status === 'infeasible') {
      relaxation.readDualRay(proof.multipliers);
      if (proof.ofNoCosts() > 0) this.nodeBound = Infinity;
      return this.nodeBound > 0;
    }
    relaxation.readDuals(proof.multipliers);
    const bound = proof.of(this.costs);
    if (!(bound > -Infinity)) return false;
    this.nodeBound = bound;
    return bound > this.goal.cutoff || (status === 'optimal' && relaxation.objective - bound <= PROVED * proof.size);
  }

  private clamped(x: Float64Array): Float64Array {
    const { lower, upper } = this.domain;
    for (let j = 0; j < x.length; j++) x[j] = Math.min(upper[j], Math.max(lower[j], x[j] || 0));
    return x;
  }
}
