import type { Rows } from '../program/rows.js';
import { PROVED } from './constants.js';
import type { Domain } from './domain.js';
import { DualBound } from './dual-bound.js';
import { Relaxation, type RelaxationStatus } from './relaxation.js';

/** Finds a bound for a node, which the duals of its relaxation prove. */
export class Bounding {
  readonly proof: DualBound;
  /** No solution of the node costs less. */
  bound = -Infinity;
  /** The relaxation, if it has the node's optimum. */
  solvedBy: Relaxation | undefined;

  private readonly domain: Domain;
  /** By the depth of their cores. */
  private readonly relaxations: Relaxation[] = [];
  private spentPivots = 0;

  constructor(rows: Rows, domain: Domain) {
    this.domain = domain;
    this.proof = new DualBound(rows, domain);
  }

  get pivots(): number {
    return this.relaxations.reduce((sum, { pivots }) => sum + pivots, this.spentPivots);
  }

  /** False at a pause. */
  solve(costs: Float64Array, shouldPause?: () => boolean): boolean {
    const relaxation = this.relaxationAt(this.domain.depth);
    relaxation.setCosts(costs);
    const status = relaxation.solve(shouldPause);
    if (status === 'paused') return false;
    this.solvedBy = status === 'optimal' ? relaxation : undefined;
    this.bound = this.boundOf(relaxation, status, costs);
    return true;
  }

  private relaxationAt(depth: number): Relaxation {
    const { relaxations, domain } = this;
    const core = domain.cores[depth];
    if (relaxations[depth]?.version === core.version) return relaxations[depth];
    this.spentPivots += relaxations[depth]?.pivots ?? 0;
    return (relaxations[depth] = new Relaxation(core, domain, depth > 0 ? this.relaxationAt(depth - 1) : undefined));
  }

  /** Where a column without a bound defeats the proof, the simplex method's own tolerances decide. */
  private boundOf(relaxation: Relaxation, status: RelaxationStatus, costs: Float64Array): number {
    const { proof } = this;
    if (status === 'failed') return -Infinity;
    if (status === 'infeasible') {
      relaxation.readDualRay(proof.multipliers);
      const excess = proof.ofNoCosts();
      return excess > 0 || !(excess > -Infinity) ? Infinity : -Infinity;
    }
    relaxation.readDuals(proof.multipliers);
    const bound = proof.of(costs);
    return bound > -Infinity ? bound : relaxation.objective - PROVED * Math.abs(relaxation.objective);
  }
}
