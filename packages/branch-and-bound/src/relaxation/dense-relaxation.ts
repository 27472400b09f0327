import { Tableau, TableauDual, type TableauProgram } from '@molp/simplex/internal';
import type { Rows } from '../program/rows.js';
import type { Domain } from '../search/domain.js';
import type { Relaxation, RelaxationStatus } from './relaxation.js';

/** The root's tableau lasts from search to search, and is made anew after this many of them, for its rounding. */
const FRESH_EVERY = 50;
/** A variable without a bound is taken to stay within this many times the largest bound, each in its scale. */
const REACH = 1e4;
/** The tableaus that wait for a second child may hold this many entries. Further children start from the root's. */
const MOST_ENTRIES = 8e6;

/** The relaxation on dense tableaus, one for each level of the tree at which a second child waits. */
export class DenseRelaxation implements Relaxation {
  private readonly domain: Domain;
  private readonly program: TableauProgram;
  private readonly method: TableauDual;
  private readonly levels: Tableau[];
  private level = 0;
  private tableau: Tableau;
  private costs: Float64Array = new Float64Array(0);
  private searches = 0;
  /** By level, the entries that it and those above it hold. */
  private readonly held: number[] = [0];

  constructor(rows: Rows, domain: Domain) {
    this.domain = domain;
    const { lower, upper } = domain;
    this.program = { rows: rows.byRow, lower, upper, scale: rows.scale, reach: new Float64Array(lower.length) };
    this.method = new TableauDual(this.program);
    this.levels = [(this.tableau = new Tableau(this.program))];
  }

  get pivots(): number {
    return this.method.pivots;
  }

  get objective(): number {
    return this.tableau.objective;
  }

  /** Goes to the root of a new search. */
  start(costs: Float64Array): void {
    const { lower, upper, scale, reach } = this.program;
    let largest = 1;
    for (let v = 0; v < scale.length; v++) {
      const nearest = Math.min(Math.abs(lower[v]) || Infinity, Math.abs(upper[v]) || Infinity);
      if (nearest < Infinity) largest = Math.max(largest, nearest / scale[v]);
    }
    for (let v = 0; v < scale.length; v++) reach[v] = REACH * largest * scale[v];
    this.costs = costs;
    this.tableau = this.levels[(this.level = 0)];
    if (this.searches++ % FRESH_EVERY === 0) this.tableau.reset();
    this.tableau.setCosts(costs);
  }

  /** Solves the present node again from the logical variables. */
  refresh(): void {
    this.tableau.reset();
    this.tableau.setCosts(this.costs);
  }

  /** Goes to the first child, and returns the level that the second starts from. */
  descend(): number {
    const { tableau, level, held } = this;
    held[level + 1] = held[level] + tableau.height * tableau.width;
    const keeps = level === 0 || held[level + 1] < MOST_ENTRIES;
    this.enter(keeps ? level + 1 : level, level);
    return keeps ? level : -level;
  }

  /** Goes to a second child. The root's tableau is kept whole, for the next search. */
  returnTo(level: number): void {
    if (level > 0) this.enter(level, level);
    else this.enter(Math.max(1, -level), 0);
  }

  solve(cutoff: number): RelaxationStatus {
    const status = this.method.solve(this.tableau, cutoff);
    return status === 'stalled' ? 'failed' : status;
  }

  readDuals(duals: Float64Array): void {
    this.tableau.readDuals(duals);
  }

  readDualRay(ray: Float64Array): void {
    this.method.readDualRay(this.tableau, ray);
  }

  readSolution(x: Float64Array): void {
    this.tableau.readSolution(x);
  }

  /** The least that the objective rises for each unit that a column falls, and rises. */
  readPenalties(column: number, rates: Float64Array): void {
    const { basic, height } = this.tableau;
    let row = 0;
    while (row < height && basic[row] !== column) row++;
    if (row < height) this.method.readPenalties(this.tableau, row, rates);
  }

  private enter(level: number, from: number): void {
    this.tableau = this.levels[level] ??= new Tableau(this.program);
    this.tableau.narrow(this.levels[from], this.domain.idle);
    this.level = level;
  }
}
