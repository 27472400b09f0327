import { DenseTree } from './dense/dense-tree.js';
import type { Bounds, Rows } from './program/rows.js';
import { Tree, type Goal } from './search/tree.js';

/** Searches on dense tableaus where it can. Where they give up, it starts again on the revised simplex method. */
export class Trees {
  private readonly rows: Rows;
  private readonly dense: DenseTree | undefined;
  private sparse: Tree | undefined;
  private task!: [Bounds, Float64Array, Goal];
  private isDense = false;

  constructor(rows: Rows) {
    this.rows = rows;
    this.dense = DenseTree.of(rows);
  }

  get pivots(): number {
    return (this.dense?.pivots ?? 0) + (this.sparse?.pivots ?? 0);
  }

  /** No solution that is still to be found costs less. */
  get bound(): number {
    return (this.isDense ? this.dense : this.sparse)?.bound ?? -Infinity;
  }

  /** The relaxation must not be unbounded. */
  start(...task: [bounds: Bounds, costs: Float64Array, goal: Goal]): void {
    this.task = task;
    this.isDense = this.dense !== undefined;
    (this.dense ?? this.sparseTree()).start(...task);
  }

  /** True once the search is over, false at a pause. */
  search(shouldPause?: () => boolean): boolean {
    if (this.dense && this.isDense) {
      const status = this.dense.search(shouldPause);
      if (status !== 'gave up') return status === 'exhausted';
      this.isDense = false;
      this.sparseTree().start(...this.task);
    }
    return this.sparseTree().search(shouldPause);
  }

  private sparseTree(): Tree {
    return (this.sparse ??= new Tree(this.rows));
  }
}
