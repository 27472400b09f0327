// A solver's result as text.
export { writeResultCsv } from './result-csv.js';
export { writeResultJson } from './result-json.js';
export { writeResultMarkdown } from './result-markdown.js';
