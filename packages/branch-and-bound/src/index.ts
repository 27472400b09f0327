export { branchAndBound } from './engine.js';
