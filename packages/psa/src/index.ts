export type { PsaVertex } from './parametric-simplex.js';
export { psa, type PsaOptions, type PsaResult } from './psa.js';
