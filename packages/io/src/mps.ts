// MPS in fixed or free layout. Every N row is an objective, as in the MOP files of PolySCIP and MOPLIB.
export { readMps } from './mps/reader.js';
export { writeMps } from './mps/writer.js';
