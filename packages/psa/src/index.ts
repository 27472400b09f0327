export { psa, type PsaOptions, type PsaResult, type PsaVertex } from './psa.js';
