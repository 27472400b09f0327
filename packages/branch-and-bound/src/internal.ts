// For molp's own packages. It is outside the promise of compatibility.
export { SharedModel, type Rival } from './shared-model.js';
