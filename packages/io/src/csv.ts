// A model as a table: one column a variable, one row an objective or a constraint.
export { readCsv } from './csv/reader.js';
export { writeCsv } from './csv/writer.js';
