// MathOptFormat, the JSON format of JuMP.
export { readMof } from './mof/reader.js';
export { writeMof } from './mof/writer.js';
