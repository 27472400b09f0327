export type { Answer, Duals, Question, ReferencePointQuestion, OrderQuestion } from './user/question.js';
export { Scalarizer, type ScalarizerOptions } from './user/scalarizer.js';

// For those who write a solver.
export { weightedSums, type WeightedSums } from './weighted-sums.js';
