import { classifyCuts, DoubleDescription } from '@molp/core-polyhedra';
import type { Dictionary } from '@molp/simplex';

/** Weights sum to 1 and slopes are at most 1, so this is a share of the whole space of weights. */
export const TOLERANCE = 1e-10;

/** The weights under which a dictionary is optimal: those that no edge's slopes make negative. */
export class Region {
  /** The edges whose inequalities define the region. Across each lies another region. */
  entering: number[] = [];
  /** Whether it has an interior; only then is the dictionary's outcome sure to be a vertex of the image. */
  solid = false;

  private readonly all: DoubleDescription;
  private readonly cone: DoubleDescription;
  private readonly corner: Float64Array;
  private readonly normal: Float64Array;

  /** Weights must not be negative on any of the image's `directions`. */
  constructor(directions: readonly Float64Array[]) {
    const q = directions[0].length;
    this.all = new DoubleDescription(q, TOLERANCE);
    for (const direction of directions) this.all.cut(direction);
    this.cone = new DoubleDescription(q, TOLERANCE);
    this.corner = new Float64Array(q);
    this.normal = new Float64Array(q);
  }

  /** Most edges are redundant. Cutting each corner by the edge that it breaks most leaves them out from the start. */
  compute(dictionary: Dictionary): void {
    const { cone, corner } = this;
    const edgeOfCut: number[] = [];
    const cut = (edge: number, ray?: number): boolean => {
      for (let k = 0; k < corner.length; k++) this.normal[k] = dictionary.slopes[edge * corner.length + k];
      return cone.cut(this.normal, ray) && edgeOfCut.push(edge) > 0;
    };
    cone.copy(this.all);
    for (let edge = 0; edge < dictionary.edgeCount && cone.lines.length > 0; edge++) cut(edge);
    for (let open = cone.rays(), ray = open.pop(); ray !== undefined; ray = open.pop()) {
      if (!cone.has(ray) || cone.margin(ray) === 0) continue;
      const edge = mostBroken(dictionary, cone.read(ray, corner));
      if (edge >= 0 && cut(edge, ray)) for (const created of cone.created) open.push(created);
      else cone.setMargin(ray, 0);
    }

    const { facets, equalities } = classifyCuts(cone);
    const first = this.all.cutCount;
    this.solid = equalities.length === 0;
    this.entering = [...facets, ...equalities].filter((c) => c >= first).map((c) => edgeOfCut[c - first]);
  }

  corners(): Float64Array[] {
    const { cone } = this;
    return [
      ...cone.rays().map((ray) => cone.read(ray)),
      ...cone.lines.flatMap((line) => [line.slice(), line.map((entry) => -entry)]),
    ];
  }
}

function mostBroken({ slopes, edgeCount }: Dictionary, weights: Float64Array): number {
  const q = weights.length;
  let worst = -1;
  let least = -TOLERANCE;
  for (let edge = 0; edge < edgeCount; edge++) {
    let sum = 0;
    for (let k = 0; k < q; k++) sum += weights[k] * slopes[edge * q + k];
    if (sum >= least) continue;
    least = sum;
    worst = edge;
  }
  return worst;
}

/** The corners of the union of several regions that is known to be convex. */
export function outerCorners(corners: readonly Float64Array[]): Float64Array[] {
  const dual = new DoubleDescription(corners[0].length, 10 * TOLERANCE);
  const cuts = corners.filter((corner) => dual.cut(corner));
  const { facets, equalities } = classifyCuts(dual);
  return [...facets, ...equalities].map((cut) => cuts[cut]);
}
