// molp's own format: what `defineProblem` takes, as JSON, with `"format": "molp-problem"` and `"version": 1`.
export { readJson } from './json/reader.js';
export { writeJson } from './json/writer.js';
