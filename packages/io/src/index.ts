export { ReadError, type Place, type Reading, type Warning, type Writing } from './messages.js';
export { readProblem, type ReadOptions } from './read-problem.js';
