export { simplex } from './engine.js';
export type { SimplexModel } from './simplex-model.js';
export type { Dictionary, EdgeEnd } from './dictionary.js';
export { KeySet } from './key-set.js';
export { openDictionary, warmStartRule, type WarmStart } from './open-dictionary.js';
