// For molp's own packages. It is outside the promise of compatibility, and does not load the WebAssembly.
export { believer } from './can-decide.js';
