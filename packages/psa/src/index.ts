export { psa, type PsaOptions } from './psa.js';
export type { PsaResult, PsaVertex } from './result.js';
