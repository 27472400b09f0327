import { grown, maxAbs, multiply, seededRandom, type SparseMatrix } from '@molp/core-linalg';
import { NumericalError, type Run } from '@molp/core-model';
import { AT_LOWER, AT_UPPER, BASIC, FREE, NOWHERE, OWN_BOUND } from '../statuses.js';
import { moveTo, newKey, pack, setStatus } from './basis-key.js';
import type { Basis } from '../basis.js';
import { Prices } from '../sparse/prices.js';
import { RatioTest } from '../sparse/ratio-test.js';
import { ReducedCosts } from './reduced-costs.js';
import { CLEARLY_INFEASIBLE, ZERO_PIVOT } from '../tolerances.js';

const PIVOTS_PER_VARIABLE = 500;

/** What lies at the end of an edge: another basis, or nothing. */
export type EdgeEnd = 'basis' | 'infinity';

/**
 * The tableau of a multi-objective LP, for algorithms that walk from basis to basis.
 *
 * All bounds are moved by one fixed infinitesimal perturbation, under which no vertex is degenerate. So each edge has
 * exactly one end, every edge can be walked back, and a degenerate vertex shows only the bases of one triangulation of
 * its normal cone, not all that it has. Free variables are basic and fixed ones nonbasic wherever they can be.
 */
export class Dictionary {
  /** The edges at this basis, one for each nonbasic variable that can move, are numbered from 0. */
  edgeCount = 0;
  /** The reduced cost matrix: entry `edge · q + k` is how objective `k` changes along that edge. The largest is ±1, or all are 0. */
  slopes = new Float64Array(0);
  /** This basis as a key. */
  readonly key: Int32Array;
  /** Directions of lines in the feasible set. If there are any, the walk keeps to one section across them. */
  readonly lines: Float64Array[] = [];

  private readonly basis: Basis;
  private readonly run: Run;
  private readonly ratioTest: RatioTest;
  private readonly reducedCosts: ReducedCosts;
  private readonly costs: Float64Array[];
  /** A generic cost that is bounded below. It picks one of the bases that the objectives cannot tell apart. */
  private readonly tieCost: Float64Array;
  /** The perturbation: the right side whose solution is the ε-part of the basic values. */
  private readonly perturbation: Float64Array;
  private readonly work: Float64Array;
  /** By edge, its variable. */
  private readonly variables: number[] = [];
  /** The variable of the edge last given to `follow`. */
  private entering = -1;

  /** @internal Takes over a feasible basis. */
  constructor(basis: Basis, objectives: SparseMatrix, unit: Float64Array, run: Run) {
    const { n, m, scale, matrix } = basis.form;
    this.basis = basis;
    this.run = run;
    this.key = newKey(n + m);
    this.work = new Float64Array(m);
    this.ratioTest = new RatioTest(basis);
    this.reducedCosts = new ReducedCosts(basis);
    this.costs = Array.from(unit, () => new Float64Array(n + m));
    for (let j = 0; j < n; j++) {
      for (let p = objectives.start[j]; p < objectives.start[j + 1] && basis.lower[j] < basis.upper[j]; p++) {
        this.costs[objectives.index[p]][j] = (objectives.value[p] * scale[j]) / unit[objectives.index[p]];
      }
    }
    this.bringInFreeVariables();
    this.driveOutFixedVariables();
    this.ratioTest.perturb();
    this.perturbation = multiply(matrix, this.ratioTest.epsilonPart, new Float64Array(m));
    const random = seededRandom(5);
    this.tieCost = Float64Array.from(basis.move, (move) => move * (1 + random()));
    basis.refactorize();
    this.refresh();
  }

  /** Goes to a basis whose key was taken earlier. */
  moveTo(key: Int32Array): void {
    moveTo(this.basis, key);
    this.refresh();
  }

  /** Whether an edge changes no objective. */
  isLevel(edge: number): boolean {
    const q = this.costs.length;
    for (let k = 0; k < q; k++) if (this.slopes[edge * q + k] !== 0) return false;
    return true;
  }

  /** Looks along an edge, without moving. `readEnd` and `readDirection` then refer to it. */
  follow(edge: number): EdgeEnd {
    const { basis, ratioTest } = this;
    const entering = (this.entering = this.variables[edge]);
    basis.computeColumn(entering);
    ratioTest.run(entering, basis.move[entering]);
    return ratioTest.row === NOWHERE ? 'infinity' : 'basis';
  }

  /** Writes the key of the basis at the end of the edge. */
  readEnd(key: Int32Array): Int32Array {
    const { row, restsAt } = this.ratioTest;
    key.set(this.key);
    if (row === OWN_BOUND) setStatus(key, this.entering, this.basis.move[this.entering] > 0 ? AT_UPPER : AT_LOWER);
    else {
      setStatus(key, this.entering, BASIC);
      setStatus(key, this.basis.head[row], restsAt);
    }
    return key;
  }

  /** Writes how the columns change along the edge. */
  readDirection(direction: Float64Array): Float64Array {
    this.basis.readEdge(this.entering, this.basis.move[this.entering], direction);
    return direction;
  }

  readSolution(x: Float64Array): Float64Array {
    this.basis.readSolution(x);
    return x;
  }

  /**
   * Writes a key of the bounds that are tight at this vertex, or with `alongEdge` on the whole edge last followed.
   * All the bases of a degenerate vertex give the same one.
   */
  readTightBounds(key: Int32Array, alongEdge = false): Int32Array {
    const { head, value, lower, upper, column, tolerance, form } = this.basis;
    const stillness = alongEdge ? ZERO_PIVOT * Math.max(1, maxAbs(column)) : Infinity;
    key.set(this.key);
    for (let i = 0; i < head.length; i++) {
      const j = head[i];
      if (Math.abs(column[i]) > stillness || lower[j] === upper[j]) continue;
      if (value[j] - lower[j] <= tolerance[form.block[j]]) setStatus(key, j, AT_LOWER);
      else if (upper[j] - value[j] <= tolerance[form.block[j]]) setStatus(key, j, AT_UPPER);
    }
    if (alongEdge) setStatus(key, this.entering, BASIC);
    return key;
  }

  /** Writes this basis's key with the given edges' variables let go: a key of the face that those edges span. */
  readFace(edges: readonly number[], key: Int32Array): Int32Array {
    key.set(this.key);
    for (const edge of edges) setStatus(key, this.variables[edge], BASIC);
    return key;
  }

  /**
   * Pivots along the edge with the most negative `rate` until none has one; with `settleTies`, then along level edges
   * to the one basis that stands for all that they connect. Returns false if it met an edge without end.
   */
  async descend(rate: (edge: number) => number, settleTies: boolean): Promise<boolean> {
    const end = newKey(this.basis.status.length);
    for (let pivots = 0; pivots <= PIVOTS_PER_VARIABLE * this.basis.status.length; pivots++) {
      if (this.run.due()) await this.run.pause();
      let edge = this.steepest(rate);
      if (edge < 0 && settleTies) edge = this.steepestTie();
      if (edge < 0) return true;
      if (this.follow(edge) === 'infinity') return false;
      if (this.ratioTest.row === OWN_BOUND) this.basis.pivots++;
      this.moveTo(this.readEnd(end));
    }
    throw new NumericalError('the walk between two bases does not end');
  }

  private steepest(rate: (edge: number) => number): number {
    let best = -1;
    for (let edge = 0, least = 0; edge < this.edgeCount; edge++) {
      const slope = rate(edge);
      if (slope >= least) continue;
      least = slope;
      best = edge;
    }
    return best;
  }

  private steepestTie(): number {
    const level = this.variables.filter((_, edge) => this.isLevel(edge));
    if (level.length === 0) return -1;
    const slopes = new Float64Array(level.length);
    this.reducedCosts.slopes(this.tieCost, level, slopes, 0, 1);
    const least = slopes.reduce((a, b) => Math.min(a, b));
    return least < 0 ? this.variables.indexOf(level[slopes.indexOf(least)]) : -1;
  }

  /** Recomputes all that depends on the basis, so that no error builds up along a walk. */
  private refresh(): void {
    const { basis, variables, work } = this;
    const { head, move, tolerance, form } = basis;
    pack(basis.status, this.key);
    work.set(this.perturbation);
    basis.lu.solve(work);
    for (let i = 0; i < head.length; i++) {
      this.ratioTest.epsilonPart[head[i]] = work[i];
      if (Math.abs(basis.violation(head[i])) > 10 * CLEARLY_INFEASIBLE * tolerance[form.block[head[i]]]) {
        throw new NumericalError('a pivot left the feasible set: the problem is too ill-conditioned');
      }
    }

    variables.length = 0;
    for (let j = 0; j < move.length; j++) if (move[j] !== 0) variables.push(j);
    const q = this.costs.length;
    const slopes = (this.slopes = grown(this.slopes, variables.length * q));
    this.edgeCount = variables.length;
    for (let k = 0; k < q; k++) this.reducedCosts.slopes(this.costs[k], variables, slopes, k, q);
    for (let first = 0; first < variables.length * q; first += q) {
      let largest = 0;
      for (let k = 0; k < q; k++) if (Math.abs(slopes[first + k]) > largest) largest = Math.abs(slopes[first + k]);
      for (let k = 0; k < q && largest > 0; k++) slopes[first + k] /= largest;
    }
  }

  /** A free variable moves either way until a basic one blocks it. If none does, its edge is a line. */
  private bringInFreeVariables(): void {
    const { basis, ratioTest } = this;
    for (let j = 0; j < basis.status.length; j++) {
      if (basis.status[j] !== FREE) continue;
      basis.computeColumn(j);
      const way = [1, -1].find((candidate) => (ratioTest.run(j, candidate), ratioTest.row !== NOWHERE));
      if (way === undefined) {
        this.lines.push(new Float64Array(basis.form.n));
        basis.readEdge(j, 1, this.lines[this.lines.length - 1]);
        continue;
      }
      ratioTest.advance(j, way);
      if (!basis.exchange(j, ratioTest.row, ratioTest.restsAt)) basis.refactorize();
    }
  }

  /** A fixed variable that stays basic belongs to a redundant row, and never blocks. */
  private driveOutFixedVariables(): void {
    const { basis } = this;
    const prices = new Prices(basis);
    for (const fixed of basis.head.filter((j) => basis.lower[j] === basis.upper[j])) {
      const row = basis.head.indexOf(fixed);
      prices.set.includeAll();
      prices.computeRow(row);
      const sizes = prices.row.map((entry, j) => Math.abs(entry * basis.move[j]));
      const largest = maxAbs(sizes);
      if (largest <= ZERO_PIVOT * Math.max(1, maxAbs(prices.inverseRow))) continue;
      const entering = sizes.indexOf(largest);
      basis.computeColumn(entering);
      prices.set.exchange(entering, fixed);
      if (!basis.exchange(entering, row, AT_LOWER)) basis.refactorize();
    }
  }
}
