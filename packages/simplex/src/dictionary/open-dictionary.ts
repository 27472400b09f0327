import { sumAbs } from '@molp/core-linalg';
import { InputError, NumericalError, type NormalForm, type OptionRule, type Run } from '@molp/core-model';
import { Dictionary } from './dictionary.js';
import type { SimplexModel } from '../sparse/simplex-model.js';

/** Where a walk begins: an efficient basis, such as the one that an interior-point method crosses over to. */
export interface WarmStart {
  /** One for each objective, in its own sense. */
  readonly weights: readonly number[];
  /** What `saveBasis` gave at the optimum for those weights. */
  readonly basis: readonly number[];
}

const isNumbers = (value: unknown): boolean => Array.isArray(value) && value.every(Number.isFinite);

export const warmStartRule: OptionRule = {
  expected: '{ weights, basis }, two lists of numbers',
  accepts: (value) => isNumbers((value as Partial<WarmStart> | null)?.weights) && isNumbers((value as WarmStart).basis),
};

/** A warm start's weights get this share of generic ones, so that they lie inside a region and not on its edge. */
const GENERIC_SHARE = 1e-5;
/** A weighted slope within this share of the weights is zero. */
const LEVEL = 1e-12;

interface Opening {
  readonly form: NormalForm;
  readonly run: Run;
  /** A model of the form's program and objectives. The dictionary takes it over. */
  readonly model: SimplexModel;
  /** Generic weights with a finite minimum, under which an optimum is efficient. */
  readonly weights: Float64Array;
  /** The dictionary's slopes are in these units of the objectives. */
  readonly unit: Float64Array;
  readonly start?: WarmStart;
}

/** The dictionary of a first efficient basis. */
export async function openDictionary({ form, run, model, weights, unit, start }: Opening): Promise<Dictionary> {
  if (start) weights = applyStart(start, form, model, weights);
  model.setWeights(weights);
  if ((await run.solve(model)) !== 'optimal') {
    throw start
      ? new InputError('options.start', 'its weights have no finite optimum')
      : new NumericalError('the first weighted sum has no optimum');
  }
  const dictionary = new Dictionary(model.ownBasis(), form.C, unit, run);
  const scaled = weights.map((weight, k) => weight * unit[k]);
  const level = LEVEL * sumAbs(scaled);
  const rate = (edge: number): number =>
    scaled.reduce((sum, weight, k) => sum + weight * dictionary.slopes[edge * unit.length + k], level);
  // Setting up took degenerate pivots, after which the basis may no longer prove the optimum.
  if (!(await dictionary.descend(rate, true))) throw new NumericalError('the first weighted sum has no optimum');
  return dictionary;
}

function applyStart(start: WarmStart, form: NormalForm, model: SimplexModel, generic: Float64Array): Float64Array {
  if (form.problem.cone) throw new InputError('options.start', 'cannot be used with an ordering cone');
  if (start.weights.length !== generic.length || !start.weights.every((weight) => weight > 0)) {
    throw new InputError('options.start', `needs ${generic.length} positive weights, one for each objective`);
  }
  try {
    model.restoreBasis(Uint8Array.from(start.basis));
  } catch (error) {
    throw error instanceof RangeError ? new InputError('options.start', 'its basis belongs to another problem') : error;
  }
  const given = form.normalWeights(start.weights);
  const share = GENERIC_SHARE * Math.min(...given.map((weight, k) => weight / generic[k]));
  return given.map((weight, k) => weight + share * generic[k]);
}
