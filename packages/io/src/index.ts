export { formatOfFile, readableFormats, writableFormats, type ReadableFormat, type WritableFormat } from './formats.js';
export { ReadError, type Place, type Reading, type Warning, type Writing } from './messages.js';
export { readProblem, type FileReading, type ReadOptions } from './read-problem.js';
export { resultJsonParts } from './results/json.js';
export { writeProblem } from './write-problem.js';
