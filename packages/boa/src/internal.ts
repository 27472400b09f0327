// For tests and benchmarks. It is outside the promise of compatibility.
export { runBenson } from './boa.js';
export { TUNING, type Tuning } from './tuning/tuning.js';
