import type { Front, LpEngine, NormalForm, Outcome, Result, Run, WeightedSum } from '@molp/core-model';
import type { Anchor, Frame, Pace, Recession } from '@molp/core-polyhedra';
import type { Accuracy } from './front/accuracy.js';
import type { FacetLp } from './facet-lp.js';
import type { WorkerPool } from './workers/worker-pool.js';

/** What both variants work with once the homogeneous phase is done. */
export interface Setting {
  readonly form: NormalForm;
  readonly run: Run;
  readonly engine: LpEngine;
  readonly weightedSum: WeightedSum;
  readonly facetLp: FacetLp;
  readonly pool?: WorkerPool;
  readonly pace: Pace;
  /** Is told of each vertex that is found, perhaps more than once. */
  readonly announce?: (vertex: Anchor<Outcome>) => void;
  /** Saves a checkpoint if one is due. */
  readonly save?: () => Promise<void>;
  readonly recession: Recession<Outcome>;
  readonly frame: Frame;
  /** How near, in the frame, a point must be to a hyperplane to lie on it. */
  readonly tolerance: number;
  readonly accuracy: Accuracy;
  readonly timeLimit: number;
}

export type Gaps = Pick<Result, 'gap' | 'relativeGap'>;

/** A polyhedron that is brought closer to the image, one LP at a time. It can report at any pause. */
export interface Approximation {
  readonly vertexCount: number;
  front(): Front;
  gaps(): Gaps;
  /** Whether its incidences are those of a polyhedron; rounding can spoil them. */
  isConsistent(): boolean;
}
