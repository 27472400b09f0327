// A slice is the front of the LP that is left when the integer variables are fixed.
import { dot } from '@molp/core-linalg';
import { NumericalError, type Audit, type NormalForm, type Outcome } from '@molp/core-model';
import { axis, expectOptimal, type WeightedSumLp } from '@molp/scalarization/internal';

/** A weighted sum that differs by less than this share of its terms' magnitudes is the same. */
const ROUNDING = 1e-13;

/** The vertices, by rising first objective. There are none if the whole values leave no solution. */
export type Slice = readonly Outcome[];

/** Finds slices on one warm LP of the relaxation, whose bounds it changes. */
export class Slicer {
  /** Those of the integer variables. */
  readonly columns: readonly number[];

  private readonly form: NormalForm;
  private readonly lp: WeightedSumLp;
  private readonly audit: Audit;

  constructor(form: NormalForm, lp: WeightedSumLp, audit: Audit) {
    this.form = form;
    this.lp = lp;
    this.audit = audit;
    this.columns = form.problem.variables.flatMap(({ integer }, j) => (integer ? [j] : []));
  }

  /** The values of a solution's integer variables, in the order of their columns. */
  wholeValues(solution: Outcome): number[] {
    const x = denseSolution(this.form, solution);
    return this.columns.map((j) => Math.round(x[j]) + 0);
  }

  /** The dichotomic search of Aneja and Nair. */
  async slice(values: readonly number[]): Promise<Slice> {
    this.columns.forEach((j, p) => this.lp.model.setColumnBounds(j, values[p], values[p]));
    const first = await this.end(0, values);
    const last = first && (await this.end(1, values));
    if (!first || !last) return [];
    const vertices = [first];
    const ahead = [last];
    while (ahead.length > 0) {
      const [from, to] = [vertices[vertices.length - 1], ahead[ahead.length - 1]];
      if (from.y[0] < to.y[0] && to.y[1] < from.y[1]) {
        expectOptimal(await this.lp.minimize(normalOf(from.y, to.y)), 'an edge of a slice');
        const found = this.solution(values);
        if (isBelow(found, from, to)) {
          ahead.push(found);
          continue;
        }
      }
      ahead.pop();
      if (to.y[1] >= from.y[1]) continue;
      // A weighted sum can end inside an edge, or straight above a vertex.
      const isVertex = (at: number): boolean =>
        vertices[at].y[0] < to.y[0] && (at === 0 || isBelow(vertices[at], vertices[at - 1], to));
      while (vertices.length > 0 && !isVertex(vertices.length - 1)) vertices.pop();
      vertices.push(to);
    }
    return vertices;
  }

  private async end(k: number, values: readonly number[]): Promise<Outcome | undefined> {
    const status = await this.lp.minimize(axis(2, k));
    if (status === 'infeasible') return undefined;
    expectOptimal(status, 'an end of a slice');
    expectOptimal(await this.lp.breakTies(axis(2, 1 - k)), 'an end of a slice');
    return this.solution(values);
  }

  /** The LP's optimum, which must meet the rows with exactly the whole values. */
  private solution(values: readonly number[]): Outcome {
    const x = denseSolution(this.form, this.lp.outcome());
    this.columns.forEach((j, p) => (x[j] = values[p]));
    const fault = this.audit.faultOf(x);
    if (fault) throw new NumericalError(fault);
    return this.form.outcome(x);
  }
}

/** Weights that sum to 1, under which two points that do not dominate each other are equal. `from` is on the left. */
export function normalOf(from: Float64Array, to: Float64Array): Float64Array {
  const [height, width] = [from[1] - to[1], to[0] - from[0]];
  return Float64Array.of(height / (height + width), width / (height + width));
}

export function denseSolution({ C }: NormalForm, { x }: Outcome): Float64Array {
  const dense = new Float64Array(C.columns);
  x?.index.forEach((j, p) => (dense[j] = x.value[p]));
  return dense;
}

/** Whether a point is below the line through two others by more than rounding. */
function isBelow(point: Outcome, from: Outcome, to: Outcome): boolean {
  const weights = normalOf(from.y, to.y);
  const magnitude = Math.max(...[point, from, to].map(({ magnitude }) => dot(weights, magnitude)));
  return dot(weights, from.y) - dot(weights, point.y) > ROUNDING * magnitude;
}
