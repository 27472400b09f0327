import { InputError } from '@molp/core-model';
import { uniformPoint, type Box, type Individual, type Random, type SearchSpace } from './space.js';

/** Minimise `evaluate(x)` subject to `lower <= x <= upper`. */
export interface BoxProblem<Value = readonly number[]> {
  /** One finite number a variable. */
  readonly lower: ArrayLike<number>;
  readonly upper: ArrayLike<number>;
  /** Must give finite values, as many every time. Calls never overlap. What it throws rejects the run. */
  readonly evaluate: (x: number[]) => Value | Promise<Value>;
}

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);

/** A plain function over a box. */
export class FunctionSpace implements SearchSpace {
  readonly box: Box;
  readonly linear = false;

  private readonly problem: BoxProblem<unknown>;
  private readonly scalar: boolean;
  private readonly random: Random;
  private readonly checkpoint: () => Promise<void> | undefined;
  private objectives: number | undefined;

  /** A `scalar` function gives a number, any other a list. `checkpoint` is awaited before each evaluation. */
  constructor(
    problem: BoxProblem<unknown>,
    scalar: boolean,
    random: Random,
    checkpoint: () => Promise<void> | undefined,
  ) {
    this.box = checkedBox(problem);
    this.problem = problem;
    this.scalar = scalar;
    this.random = random;
    this.checkpoint = checkpoint;
  }

  sample(): Promise<Individual> {
    return this.place(uniformPoint(this.box, this.random));
  }

  async place(x: Float64Array): Promise<Individual> {
    await this.checkpoint();
    const value = await this.problem.evaluate(Array.from(x));
    const values = this.scalar ? [value] : isList(value) ? Array.from(value) : [];
    const expected = (this.objectives ??= values.length);
    if (expected === 0 || values.length !== expected || !values.every(Number.isFinite)) {
      const kind = this.scalar ? 'a finite number' : `a list of ${expected || 'one or more'} finite numbers`;
      const got = isList(value) ? `[${Array.from(value, String).join(', ')}]` : String(value);
      throw new InputError('evaluate', `expected it to give ${kind}, got ${got} at x = [${x.join(', ')}]`);
    }
    return { x, f: Float64Array.from(values as number[]), feasible: true };
  }
}

function checkedBox(problem: BoxProblem<unknown>): Box {
  if (typeof problem !== 'object' || problem === null) {
    throw new InputError('problem', 'expected an object with lower, upper and evaluate');
  }
  const [lower, upper] = (['lower', 'upper'] as const).map((side) => {
    const bounds = problem[side];
    if (!isList(bounds) || bounds.length === 0) throw new InputError(side, 'expected one number for each variable');
    const j = Array.from(bounds).findIndex((bound) => !Number.isFinite(bound));
    if (j >= 0) throw new InputError(`${side}[${j}]`, `expected a finite number, got ${String(bounds[j])}`);
    return Float64Array.from(bounds);
  });
  if (upper.length !== lower.length) {
    throw new InputError('upper', `has ${upper.length} entries, but lower has ${lower.length}`);
  }
  lower.forEach((low, j) => {
    if (low > upper[j]) throw new InputError(`upper[${j}]`, `${upper[j]} is below the lower bound, ${low}`);
    if (upper[j] - low === Infinity) throw new InputError(`upper[${j}]`, 'its distance from the lower bound overflows');
  });
  if (typeof problem.evaluate !== 'function') throw new InputError('evaluate', 'expected a function');
  return { lower, upper };
}
