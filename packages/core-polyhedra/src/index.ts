export { DoubleDescription } from './double-description/double-description.js';
export { OutOfMemoryError } from './double-description/out-of-memory.js';
export { Frame, type MeasuredPoint } from './frame/frame.js';
export {
  HomogeneousPhase,
  type Anchor,
  type PhaseOutcome,
  type Recession,
} from './homogeneous-phase/homogeneous-phase.js';
export type { ConeDescription, OrderingCone } from './homogeneous-phase/ordering-cone.js';
export type { Pace } from './double-description/paced-search.js';
export { findEdges, type EdgeTask } from './double-description/pairs/ray-index.js';
export { classifyCuts, type CutClasses } from './double-description/redundancy.js';
export { minimizeAtBoundary, type WeightedSumOracle } from './homogeneous-phase/weighted-sum-oracle.js';
export { PointIndex } from './frame/point-index.js';
