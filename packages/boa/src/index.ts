export { boa, dualBoa, type BoaOptions, type DualBoaOptions } from './boa.js';
export type { Checkpoint } from './checkpoint.js';
export { serveProbes, type ProbeAnswers, type ProbeSetup, type ProbeWorker, type WorkerPool } from './worker-pool.js';
