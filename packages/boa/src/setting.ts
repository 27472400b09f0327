import type { Front, Outcome, Run } from '@molp/core-model';
import type { Anchor, Frame, Pace, Recession } from '@molp/core-polyhedra';
import type { FacetLp } from './dual/facet-lp.js';
import type { Accuracy, Gaps } from './front/accuracy.js';

/** What both variants work with once the homogeneous phase is done. */
export interface Setting {
  readonly run: Run;
  readonly facetLp: FacetLp;
  /** Keeps the run's limits inside a long cut, and lends it threads. */
  readonly pace: Pace;
  /** Is told of each vertex that is found, perhaps more than once. */
  readonly announce?: (vertex: Anchor<Outcome>) => void;
  readonly recession: Recession<Outcome>;
  readonly frame: Frame;
  /** How near, in the frame, a point must be to a hyperplane to lie on it. */
  readonly tolerance: number;
  readonly accuracy: Accuracy;
  /** Whether the programs are integer ones, whose solutions later ones may leave inside the hull. */
  readonly integer?: boolean;
}

/** A polyhedron that is brought closer to the image, one LP at a time. It can report at any pause. */
export interface Approximation {
  readonly vertexCount: number;
  front(): Front;
  gaps(): Gaps;
  /** Whether its incidences are those of a polyhedron; rounding can spoil them. */
  isConsistent(): boolean;
}
