import { DoubleDescription } from '../double-description/double-description.js';
import { classifyCuts } from '../double-description/redundancy.js';

/** A cone by its generators, or by the generators of its dual. */
export interface ConeDescription {
  readonly kind: 'generators' | 'dual';
  readonly vectors: readonly Float64Array[];
}

/** A pointed cone, both ways. */
export interface OrderingCone {
  readonly extremeRays: readonly Float64Array[];
  /** The inner normals of its facets. */
  readonly normals: readonly Float64Array[];
  /** Whether it has an interior. */
  readonly solid: boolean;
}

const NOT_POINTED = 'must be pointed, but it holds a line: two different outcomes would each be worse than the other';

/** Completes the description of a cone, or says why it cannot order anything. */
export function analyseCone({ kind, vectors }: ConeDescription, q: number, tolerance: number): OrderingCone | string {
  let generators = vectors;
  if (kind === 'dual') {
    const cone = new DoubleDescription(q, tolerance);
    for (const normal of vectors) cone.cut(normal);
    if (cone.lines.length > 0) return NOT_POINTED;
    generators = cone.rays().map((ray) => cone.read(ray));
  }
  const dual = new DoubleDescription(q, tolerance);
  const cuts = generators.filter((generator) => dual.cut(generator));
  if (cuts.length === 0) return 'holds no direction, so no outcome would be worse than another';
  const { facets, equalities } = classifyCuts(dual);
  if (equalities.length > 0) return NOT_POINTED;
  return {
    extremeRays: facets.map((cut) => cuts[cut]),
    normals: dual.rays().map((ray) => dual.read(ray)),
    solid: dual.lines.length === 0,
  };
}
