import { NumericalError } from '@molp/core-model';
import type { Bounds, Rows } from '../program/rows.js';
import { Bounding } from './bounding.js';
import { Branching, type Branch } from './branching.js';
import { FIRST_ROUND_MORE, FIRST_ROUND_PER_ROW, ROUND_GROWTH } from './constants.js';
import { Domain } from './domain.js';

/** A new core, which costs a new LP, is made when this share of the last one's columns is left. */
const NARROWING = 0.25;

/** What a search is after. */
export interface Goal {
  /** Only solutions that cost at most this are wanted. It falls as they are found. */
  readonly cutoff: number;
  /** How far above an optimum of this value a solution may be. */
  gapAt(value: number): number;
  /** Is shown a point whose integer columns are nearly whole. */
  offer(x: Float64Array): void;
}

/** A node that has branched, with its second child still to come. */
interface Fork extends Branch {
  bound: number;
  /** The domain's marks before the node's own fixings, and after them. */
  pending: number;
  mark: number;
}

/**
 * Depth-first branch and bound, which can pause between any two nodes. A wide program is searched in rounds: each looks
 * only for solutions so near the root's bound that the reduced costs fix all but some of the columns.
 */
export class Tree {
  private readonly rows: Rows;
  private readonly domain: Domain;
  private readonly bounding: Bounding;
  private readonly branching: Branching;
  private readonly x: Float64Array;
  private costs: Float64Array = new Float64Array(0);
  private bounds!: Bounds;
  private goal!: Goal;
  /** The first `depth` are open. */
  private readonly forks: Fork[] = [];
  private depth = 0;
  /** The node at hand: whether there is one, the branch that led to it, and the bound of its parent. */
  private active = false;
  private readonly via: Branch = { column: -1, below: 0, value: 0, upFirst: false };
  private parentBound = -Infinity;
  /** The round: how many columns it keeps free, up to what costs it misses no solution, and beyond what it takes none. */
  private width = 0;
  private reach = Infinity;
  private ceiling = Infinity;

  constructor(rows: Rows) {
    this.rows = rows;
    this.domain = new Domain(rows);
    this.bounding = new Bounding(rows, this.domain);
    this.branching = new Branching(rows);
    this.x = new Float64Array(rows.n);
  }

  get pivots(): number {
    return this.bounding.pivots;
  }

  /** No solution that is still to be found costs less. */
  get bound(): number {
    return Math.min(this.reach, this.depth > 0 ? this.forks[0].bound : this.active ? this.parentBound : Infinity);
  }

  private get cutoff(): number {
    return Math.min(this.goal.cutoff, this.ceiling);
  }

  /** The relaxation must not be unbounded. */
  start(bounds: Bounds, costs: Float64Array, goal: Goal): void {
    if (costs !== this.costs) this.branching.forget();
    [this.bounds, this.costs, this.goal] = [bounds, costs, goal];
    this.width = FIRST_ROUND_PER_ROW * this.rows.m + FIRST_ROUND_MORE;
    this.startRound(-Infinity);
  }

  /** True once the tree is exhausted, false at a pause. */
  search(shouldPause?: () => boolean): boolean {
    const { domain, bounding, via } = this;
    for (let isFirst = true; this.active || this.backtrack() || this.nextRound(); isFirst = false) {
      if (!isFirst && shouldPause?.()) return false;
      const { cutoff } = this;
      const isFeasible = domain.propagate();
      if (isFeasible && !bounding.solve(this.costs, shouldPause)) return false;
      const bound = isFeasible ? bounding.bound : Infinity;
      if (via.column >= 0) this.branching.learn(via, via.upFirst, Math.min(bound, cutoff) - this.parentBound);
      this.active = bound <= cutoff && bound < Infinity && this.branch();
    }
    return true;
  }

  private startRound(proved: number): boolean {
    this.depth = 0;
    this.via.column = -1;
    this.parentBound = proved;
    this.reach = this.ceiling = Infinity;
    return (this.active = this.domain.start(this.bounds));
  }

  private nextRound(): boolean {
    this.width *= ROUND_GROWTH;
    if (this.reach < this.goal.cutoff) return this.startRound(this.reach);
    this.reach = Infinity;
    return false;
  }

  /** Goes to the node's first child. False if it needs none. */
  private branch(): boolean {
    const { domain, branching, goal, x } = this;
    const { solvedBy } = this.bounding;
    const bound = Math.max(this.bounding.bound, this.parentBound);
    const fork = (this.forks[this.depth] ??= { ...this.via, bound, pending: 0, mark: 0 });
    fork.pending = domain.mark;
    if (solvedBy) {
      solvedBy.readSolution(x);
      this.fixByReducedCosts();
    }
    if (!(solvedBy && branching.chooseFractional(x, domain, this.cutoff - bound, fork))) {
      const isLeaf = !branching.chooseAny(solvedBy && x, domain, fork);
      if (solvedBy || isLeaf) goal.offer(this.clamped(x));
      if (isLeaf || bound > this.cutoff) return false;
    }
    if (Math.abs(fork.below) >= Number.MAX_SAFE_INTEGER)
      throw new NumericalError('an integer variable grows beyond 2^53');
    domain.narrowCore(this.costs, NARROWING);
    fork.bound = bound;
    fork.mark = domain.mark;
    this.depth++;
    this.enter(fork, fork.upFirst);
    return true;
  }

  /** At the root this also sets the round's reach. */
  private fixByReducedCosts(): void {
    const { proof, bound } = this.bounding;
    const { goal } = this;
    let room = this.cutoff - bound;
    const narrower = this.via.column < 0 ? proof.roomFor(this.width, room) : room;
    if (narrower < room) {
      this.reach = bound + (room = narrower);
      this.ceiling = this.reach + goal.gapAt(bound);
    }
    if (room < Infinity) proof.fixByReducedCosts(room);
  }

  /** Goes to the deepest second child that may still hold a solution. False if there is none. */
  private backtrack(): boolean {
    while (this.depth > 0) {
      const fork = this.forks[--this.depth];
      if (fork.bound > this.cutoff) continue;
      this.domain.undo(fork.mark, fork.pending);
      this.enter(fork, !fork.upFirst);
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

  private clamped(x: Float64Array): Float64Array {
    const { lower, upper } = this.domain;
    for (let j = 0; j < x.length; j++) x[j] = Math.min(upper[j], Math.max(lower[j], x[j] || 0));
    return x;
  }
}
