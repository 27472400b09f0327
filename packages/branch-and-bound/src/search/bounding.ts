import type { Rows } from '../program/rows.js';
import { DenseRelaxation } from '../relaxation/dense-relaxation.js';
import type { Relaxation, RelaxationStatus } from '../relaxation/relaxation.js';
import { SparseRelaxation } from '../relaxation/sparse-relaxation.js';
import type { Domain } from './domain.js';
import { DualBound } from './dual-bound.js';

/** A program with up to this many rows times columns is searched on dense tableaus. */
const DENSE_ENTRIES = 250_000;
/** A relaxation's optimum is of use if its duals prove it to this share of the terms. */
const PROVED = 1e-7;

/** Finds a proved bound for a node. A tableau whose duals do not prove its answer is made anew, and then gives way to the revised method. */
export class Bounding {
  readonly proof: DualBound;
  readonly dense: DenseRelaxation | undefined;
  /** No solution of the node costs less. */
  bound = -Infinity;
  /** The relaxation that has the node's optimum, if any has. */
  solvedBy: Relaxation | undefined;

  private readonly domain: Domain;
  /** By the depth of their cores. */
  private readonly sparse: SparseRelaxation[] = [];
  private spentPivots = 0;

  constructor(rows: Rows, domain: Domain) {
    this.domain = domain;
    this.proof = new DualBound(rows, domain);
    if (rows.n * rows.m <= DENSE_ENTRIES) this.dense = new DenseRelaxation(rows, domain);
  }

  get pivots(): number {
    return this.sparse.reduce((sum, { pivots }) => sum + pivots, this.spentPivots + (this.dense?.pivots ?? 0));
  }

  /** False at a pause. */
  solve(costs: Float64Array, cutoff: number, shouldPause?: () => boolean): boolean {
    const { dense, proof } = this;
    if (dense) {
      if (this.isProved(dense, dense.solve(cutoff + PROVED * Math.abs(cutoff)), costs, cutoff)) return true;
      dense.refresh();
      if (this.isProved(dense, dense.solve(Infinity), costs, cutoff)) return true;
    }
    const sparse = this.sparseAt(dense ? 0 : this.domain.depth);
    sparse.setCosts(costs);
    const status = sparse.solve(cutoff, shouldPause);
    if (status === 'paused') return false;
    if (this.isProved(sparse, status, costs, cutoff) || status === 'failed' || this.bound > -Infinity) return true;
    if (status === 'infeasible' && proof.ofNoCosts() > -Infinity) return true;
    // A column without a bound has defeated the proof, so the simplex method's own tolerances decide.
    this.bound = status === 'optimal' ? sparse.objective - PROVED * Math.abs(sparse.objective) : Infinity;
    return true;
  }

  private sparseAt(depth: number): SparseRelaxation {
    const { sparse, domain } = this;
    const core = domain.cores[depth];
    if (sparse[depth]?.version === core.version) return sparse[depth];
    this.spentPivots += sparse[depth]?.pivots ?? 0;
    return (sparse[depth] = new SparseRelaxation(core, domain, depth > 0 ? this.sparseAt(depth - 1) : undefined));
  }

  /** Sets `bound` to what the relaxation's duals prove. False if that is less than it claims. */
  private isProved(relaxation: Relaxation, status: RelaxationStatus, costs: Float64Array, cutoff: number): boolean {
    const { proof } = this;
    this.solvedBy = status === 'optimal' ? relaxation : undefined;
    this.bound = -Infinity;
    if (status === 'failed') return false;
    if (status === 'infeasible') {
      relaxation.readDualRay(proof.multipliers);
      if (proof.ofNoCosts() > 0) this.bound = Infinity;
      return this.bound > 0;
    }
    relaxation.readDuals(proof.multipliers);
    const bound = proof.of(costs);
    if (!(bound > -Infinity)) return false;
    this.bound = bound;
    return bound > cutoff || (status === 'optimal' && relaxation.objective - bound <= PROVED * proof.size);
  }
}
