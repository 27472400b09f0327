// A solver's result as text.
export { writeResultCsv } from './results/csv.js';
export { writeResultJson } from './results/json.js';
export { writeResultMarkdown } from './results/markdown.js';
