// The VLP format of Bensolve and inner.
export { readVlp } from './vlp/reader.js';
export { writeVlp } from './vlp/writer.js';
