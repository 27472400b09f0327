export { grown } from './buffers.js';
export { dot, maxAbs, sumAbs } from './dense.js';
export { geometricScaling, scaleMatrix, type Scaling } from './scaling.js';
export { seededRandom } from './seeded-random.js';
export { SparseCholesky } from './sparse-cholesky.js';
export { SparseLu } from './sparse-lu.js';
export { multiply, multiplyTransposed, SparseBuilder, transpose, type SparseMatrix } from './sparse-matrix.js';
export { compress, type SparseVector } from './sparse-vector.js';
