export { findEdges, type EdgeTask } from '@molp/core-polyhedra';
export { boa, dualBoa } from './boa.js';
export type { BoaOptions, DualBoaOptions } from './options.js';
export type { Checkpoint } from './dual/checkpoint.js';
export { serveProbes } from './workers/serve-probes.js';
export type {
  EdgeSearcher,
  ProbeAnswers,
  ProbeHints,
  ProbeSetup,
  ProbeWorker,
  WorkerPool,
  Workload,
} from './workers/worker-pool.js';
