export { emsa, msa } from './msa.js';
export type { MsaOptions } from './options.js';
export type { EfficientEdge, EfficientFace, EmsaResult, MsaResult, PointImage } from './result.js';
