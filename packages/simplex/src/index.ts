export { simplex } from './engine.js';
export type { SimplexModel } from './simplex-model.js';
