// The multi-objective LP format of Gurobi and CPLEX.
export { readLp } from './lp/reader.js';
export { writeLp } from './lp/writer.js';
