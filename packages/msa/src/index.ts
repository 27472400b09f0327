export { emsa, msa, type MsaOptions } from './msa.js';
export type { EfficientEdge, EfficientFace, EmsaResult, MsaResult, PointImage } from './result.js';
