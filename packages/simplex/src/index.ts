export { simplex } from './engine.js';
export type { SimplexModel } from './sparse/simplex-model.js';
export type { Dictionary, EdgeEnd } from './dictionary/dictionary.js';
export { KeySet } from './dictionary/key-set.js';
export { openDictionary, warmStartRule, type WarmStart } from './dictionary/open-dictionary.js';
