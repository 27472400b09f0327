import type { Point, Result } from '@molp/core-model';

/** An efficient edge without end: `x` and `y` are its direction. */
export interface EfficientEdge extends Point {
  /** The index in `points` where it starts. */
  readonly from: number;
}

/** Every mixture of its points, plus any amounts of its edges' directions, is efficient, and no larger face is. */
export interface EfficientFace {
  /** Indices into `points`. */
  readonly points: readonly number[];
  /** Indices into `edges`. */
  readonly edges: readonly number[];
  /** Weights, scaled like a vertex's, for which exactly this face is optimal. */
  readonly weights: readonly number[];
}

export interface MsaResult extends Result {
  /** Every efficient extreme point of the feasible set, once. Several may have the same `y`. */
  readonly points: readonly Point[];
  readonly edges: readonly EfficientEdge[];
  /** The maximal efficient faces, if they were asked for and the run was not stopped. */
  readonly faces?: readonly EfficientFace[];
  /** Present if the feasible set holds lines, and so has no extreme point: a basis of their directions. */
  readonly feasibleLines?: readonly Point[];
}

/** An objective vector of efficient extreme points. */
export interface PointImage {
  readonly y: readonly number[];
  /** Indices into `points`. */
  readonly points: readonly number[];
  /** Whether it is a vertex of the image; if not, it lies between others. Until a run is complete, false means unproved. */
  readonly isVertex: boolean;
}

export interface EmsaResult extends MsaResult {
  /** The objective vectors of `points`, each once. */
  readonly images: readonly PointImage[];
}
