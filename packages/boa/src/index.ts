export { findEdges, type EdgeTask } from '@molp/core-polyhedra';
export { boa, dualBoa, type BoaOptions, type DualBoaOptions } from './boa.js';
export type { Checkpoint } from './dual/checkpoint.js';
export { serveProbes } from './workers/serve-probes.js';
export type {
  EdgeSearcher,
  ProbeAnswers,
  ProbeHints,
  ProbeSetup,
  ProbeWorker,
  WorkerPool,
} from './workers/worker-pool.js';
