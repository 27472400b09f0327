import { dot, maxAbs, seededRandom } from '@molp/core-linalg';
import { DoubleDescription } from '../double-description/double-description.js';
import { analyseCone, type ConeDescription, type OrderingCone } from './ordering-cone.js';
import { classifyCuts } from '../double-description/redundancy.js';
import { minimizeAtBoundary, type WeightedSumOracle } from './weighted-sum-oracle.js';

const TOLERANCE = 1e-10;
/** An entry of a direction that is above this share of its largest is not mere rounding. */
const ROUNDING = 1e-14;

interface Vector {
  readonly y: Float64Array;
}

/** A vertex of the image, with weights under which it is optimal. */
export interface Anchor<Outcome> {
  readonly outcome: Outcome;
  readonly weights: Float64Array;
}

/** What the homogeneous phase learns about an image that has vertices. */
export interface Recession<Outcome> {
  readonly status: 'pointed';
  readonly ordering: OrderingCone;
  /** The extreme directions: outcomes of the oracle, or rays of the ordering cone. */
  readonly directions: readonly (Outcome | Vector)[];
  /** One for each generator of the cone of weights with a finite minimum. Several may have the same vertex. */
  readonly anchors: readonly Anchor<Outcome>[];
  /** Generic weights inside that cone. */
  readonly interior: Float64Array;
}

export type PhaseOutcome<Outcome> =
  | Recession<Outcome>
  | { readonly status: 'infeasible' | 'unbounded' }
  | { readonly status: 'invalid-cone'; readonly reason: string }
  /** The oracle contradicted itself, which only rounding can cause, or the verdict would rest on the tolerance. */
  | { readonly status: 'inconsistent' }
  | {
      readonly status: 'no-vertex';
      readonly ordering: OrderingCone;
      readonly lines: readonly (Outcome | Vector)[];
      /** An efficient point: the optimum under `interior`. */
      readonly point: Outcome;
      readonly interior: Float64Array;
    };

/**
 * Solves the homogeneous problem: finds the recession cone of `polyhedron + ordering cone`.
 *
 * Its dual is the cone of weights under which the minimum is finite. That starts as the dual of the ordering cone; each
 * of its generators is tried, and each direction of endless descent cuts it. A bounded problem takes one LP for each
 * objective, and their optima are the first vertices.
 */
export class HomogeneousPhase<Outcome extends Vector> {
  /** The vertices met so far, for a run that is stopped early. */
  readonly anchors: Anchor<Outcome>[] = [];

  private readonly oracle: WeightedSumOracle<Outcome>;
  private readonly weights: DoubleDescription;
  /** By cut of `weights`, the direction that made it. */
  private readonly directions: (Outcome | Vector)[] = [];
  private readonly random = seededRandom(3);
  private interior: Float64Array;

  constructor(oracle: WeightedSumOracle<Outcome>, objectives: number) {
    this.oracle = oracle;
    this.weights = new DoubleDescription(objectives, TOLERANCE);
    this.interior = new Float64Array(objectives);
  }

  async solve(cone: ConeDescription): Promise<PhaseOutcome<Outcome>> {
    const { weights } = this;
    const ordering = analyseCone(cone, weights.dimension, TOLERANCE);
    if (typeof ordering === 'string') return { status: 'invalid-cone', reason: ordering };
    for (const y of ordering.extremeRays) this.cut({ y });

    // A cut that halves a line moves every ray, so the lines are settled first.
    for (let l = 0; l < 2 * weights.lines.length;) {
      const status = await this.probe(weights.lines[l >> 1].map((entry) => (l & 1 ? -entry : entry)));
      if (status === 'infeasible' || status === 'inconsistent') return { status };
      l = status === 'cut' ? 0 : l + 1;
    }
    this.oracle.expect?.(weights.rays().map((ray) => weights.read(ray)));
    for (let pending = weights.rays(), ray = pending.pop(); ray !== undefined; ray = pending.pop()) {
      if (!weights.has(ray) || weights.margin(ray) === 0) continue;
      const status = await this.probe(weights.read(ray));
      if (status === 'infeasible' || status === 'inconsistent') return { status };
      if (status === 'finite') weights.setMargin(ray, 0);
      else for (const other of [ray, ...weights.created]) pending.push(other);
    }
    return this.conclude(ordering);
  }

  private async probe(weights: Float64Array): Promise<'finite' | 'cut' | 'infeasible' | 'inconsistent'> {
    const { oracle } = this;
    const cutsBefore = this.weights.cutCount;
    const cutByDescent = (): boolean => this.cut(oracle.outcome());
    let status = await minimizeAtBoundary(oracle, weights, this.interior, cutByDescent);
    if (status === 'infeasible') return status;
    if (status === 'optimal') {
      status = await oracle.breakTies(this.interior);
      if (status === 'unbounded') cutByDescent();
    }
    if (status !== 'optimal') return this.weights.cutCount > cutsBefore ? 'cut' : 'inconsistent';
    // Along a line of the image generic weights find no end, so an optimum is a vertex unless a line is already known.
    if (this.anchors.length > 0 || classifyCuts(this.weights).equalities.length === 0) {
      this.anchors.push({ outcome: oracle.outcome(), weights });
    }
    return 'finite';
  }

  private cut(direction: Outcome | Vector): boolean {
    const { weights } = this;
    if (!weights.cut(direction.y)) return false;
    this.directions.push(direction);
    this.interior = new Float64Array(weights.dimension);
    for (const generator of [...weights.rays().map((ray) => weights.read(ray)), ...weights.lines]) {
      const share = 1 + this.random();
      generator.forEach((entry, k) => (this.interior[k] += share * entry));
    }
    return true;
  }

  private async conclude(ordering: OrderingCone): Promise<PhaseOutcome<Outcome>> {
    const { directions, anchors, interior, oracle } = this;
    const { facets, equalities } = classifyCuts(this.weights);
    if (equalities.length === 0) {
      return { status: 'pointed', ordering, directions: facets.map((cut) => directions[cut]), anchors, interior };
    }
    if (this.isOnlyThin(equalities.length)) return { status: 'inconsistent' };
    // An equality is a line of the image. If it lies along the ordering cone, every point is beaten by another.
    if (equalities[0] < ordering.extremeRays.length) return { status: 'unbounded' };
    if ((await oracle.minimize(interior)) !== 'optimal') return { status: 'inconsistent' };
    const lines = independent(equalities.map((cut) => directions[cut]));
    return { status: 'no-vertex', ordering, lines, point: oracle.outcome(), interior };
  }

  /** Whether the cone of weights has some of its equalities only because the tolerance hides an entry of a direction. */
  private isOnlyThin(equalities: number): boolean {
    if (!this.directions.some(hasFaintEntry)) return false;
    const finer = new DoubleDescription(this.weights.dimension, ROUNDING);
    for (const { y } of this.directions) finer.cut(y);
    return classifyCuts(finer).equalities.length < equalities;
  }
}

function hasFaintEntry({ y }: Vector): boolean {
  const largest = maxAbs(y);
  return y.some((entry) => Math.abs(entry) > ROUNDING * largest && Math.abs(entry) <= 10 * TOLERANCE * largest);
}

/** A subset with the same span, by Gram-Schmidt. */
function independent<T extends Vector>(vectors: readonly T[]): T[] {
  const orthogonal: Float64Array[] = [];
  return vectors.filter(({ y }) => {
    const rest = y.map((entry) => entry / maxAbs(y));
    for (const axis of orthogonal) {
      const share = dot(rest, axis) / dot(axis, axis);
      axis.forEach((entry, k) => (rest[k] -= share * entry));
    }
    return maxAbs(rest) > 100 * TOLERANCE && orthogonal.push(rest) > 0;
  });
}
