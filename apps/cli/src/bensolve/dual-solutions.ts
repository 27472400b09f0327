// The multipliers that prove each facet, from one weighted-sum LP a facet.
import { NormalForm, NumericalError, type Problem, type Result } from '@molp/core-model';
import { simplex } from '@molp/simplex';
import { depthFirst, type Lists } from './adjacency.js';
import { supportOf, type Sign } from './images.js';
import { divided, shifted, type Vector } from './vectors.js';

/** A column's dual below this share of its terms' magnitudes is what rounding left of zero. */
const CANCELLED = 1e-12;
/** Rounding can tip the normal of an unbounded facet outwards. These shares of a vertex's weights tip it back. */
const NUDGES = [0, 1e-13, 1e-11, 1e-9];

/**
 * For each row of the dual image: row duals `u`, column duals `d` and weights `w`, with `Cᵀ w = Aᵀ u + d`.
 * The facets are visited along `neighbours`, so that each LP starts a few pivots from its optimum.
 */
export function dualSolutions(
  problem: Problem,
  { facets = [], incidences = [], vertices }: Result,
  neighbours: Lists,
  sign: Sign,
  c: Vector,
): { rows: Vector[]; lps: number } {
  const form = new NormalForm(problem, false);
  const model = simplex.load(form.program);
  model.setObjectives(form.C);
  const duals = new Float64Array(problem.constraints.length);
  const zeros = new Array<number>(duals.length + problem.variables.length + c.length).fill(0);
  const rows = new Array<Vector>(neighbours.length).fill(zeros);
  let lps = 0;

  const rowDuals = (weights: Vector): number[] | undefined => {
    const scaled = weights.map((weight, k) => weight / form.unit[k]);
    const length = Math.max(...scaled.map(Math.abs));
    model.setWeights(Float64Array.from(divided(scaled, length)));
    lps++;
    if (model.solve() !== 'optimal') return undefined;
    model.readDuals(duals);
    return Array.from(duals, (dual) => sign * length * dual);
  };
  const prove = (f: number): Vector => {
    const { weights } = supportOf(facets[f], c);
    const inward = vertices[incidences[f].vertices[0]].weights;
    for (const nudge of NUDGES) {
      const w = shifted(weights, nudge, inward);
      const u = rowDuals(w);
      if (u) return [...u, ...columnDuals(problem, w, u), ...w];
    }
    throw new NumericalError(`no LP confirms the facet of dual row ${f + 1}`);
  };
  try {
    const order = new Set([...depthFirst(neighbours), ...neighbours.keys()]);
    for (const row of order) if (row > 0) rows[row] = prove(row - 1);
  } finally {
    model.dispose();
  }
  return { rows, lps };
}

function columnDuals({ A, C, variables }: Problem, weights: Vector, rowDuals: Vector): number[] {
  return variables.map((_, j) => {
    let sum = 0;
    let magnitude = 0;
    const add = (term: number): void => {
      sum += term;
      magnitude += Math.abs(term);
    };
    for (let p = C.start[j]; p < C.start[j + 1]; p++) add(C.value[p] * weights[C.index[p]]);
    for (let p = A.start[j]; p < A.start[j + 1]; p++) add(-A.value[p] * rowDuals[A.index[p]]);
    return Math.abs(sum) <= CANCELLED * magnitude ? 0 : sum;
  });
}
