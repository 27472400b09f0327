// Distances and scales in the problem's own units, shared by the choice over the whole front and that among vertices.
import { InputError, type Objective } from '@molp/core-model';
import type { Distance } from './options.js';
import { carriesPreferences, type Request } from './request.js';
import type { SelectionWarning } from '../selection.js';
import { signsOf } from '@molp/scalarization/internal';

/** An objective decides alone if its weighted range is this many times that of any other. */
const DECIDES_ALONE = 100;
/** A point may pass a limit by this share of the limit, which is its rounding. */
const ROUNDING = 1e-12;

/** For each objective, by how much `y` is worse than `reference`, times `scales`. Negative where it is better. */
export function misses(
  objectives: readonly Objective[],
  y: readonly number[],
  reference: readonly number[],
  scales: readonly number[],
): number[] {
  return signsOf(objectives).flatMap((sign, k) => (scales[k] > 0 ? scales[k] * sign * (y[k] - reference[k]) : []));
}

export function meetsLimits(objectives: readonly Objective[], y: readonly number[], { limits }: Request): boolean {
  const signs = signsOf(objectives);
  return limits.every((limit, k) => limit === undefined || signs[k] * (y[k] - limit) <= ROUNDING * Math.abs(limit));
}

export function lengthOf(distance: Distance, misses: readonly number[]): number {
  const shortfalls = misses.map((miss) => Math.max(0, miss));
  if (distance === 'euclidean') return Math.hypot(...shortfalls);
  return distance === 'manhattan' ? shortfalls.reduce((sum, entry) => sum + entry, 0) : Math.max(0, ...shortfalls);
}

/** The aspirations, with the best value where there is none. That is infinite only for an objective without weight. */
export function referencePoint(objectives: readonly Objective[], request: Request, best: readonly number[]): number[] {
  const reference = request.reference.map((aspiration, k) => aspiration ?? best[k]);
  const endless = objectives.filter((_, k) => !Number.isFinite(reference[k]) && request.weights[k] > 0);
  if (endless.length === 0) return reference;
  const names = endless.map(({ name }) => name).join(', ');
  throw new InputError(
    'options.reference',
    `there is no ideal point, since ${names} can improve without end; give a value to aim at for ${endless.length > 1 ? 'each' : 'it'}`,
  );
}

export function requireRanges(best: readonly number[]): void {
  if (best.every(Number.isFinite)) return;
  throw new InputError(
    'options.normalize',
    'an objective improves without end, so it has no range; use weights instead',
  );
}

/** What each objective is multiplied by. One without a range has no say in a normalised choice. */
export function scalesOf({ weights, normalize }: Request, ranges: readonly number[]): number[] {
  return weights.map((weight, k) => (normalize ? ranges[k] && weight / ranges[k] : weight));
}

/** `ranges` are in the problem's units. */
export function warningsFor(
  objectives: readonly Objective[],
  request: Request,
  ranges: readonly number[],
): SelectionWarning[] {
  const { method, normalize, weights } = request;
  const warnings: SelectionWarning[] = [];
  if (method === 'closest' && carriesPreferences(objectives)) {
    warnings.push({
      code: 'unused-priorities',
      message: 'the objectives carry priorities or weights, which only the method priorities uses',
    });
  }
  const influence = ranges.map((range, k) => range * weights[k]);
  const [first, second] = [...influence.keys()].sort((k, l) => influence[l] - influence[k]);
  const ratio = influence[first] / influence[second];
  const unitsAreApart = ranges[first] / ranges[second] >= DECIDES_ALONE;
  if (
    !normalize &&
    (method === 'closest' || method === 'weighted-sum') &&
    unitsAreApart &&
    ratio >= DECIDES_ALONE &&
    ratio < Infinity
  ) {
    const times = ratio < 1e6 ? Number(ratio.toPrecision(2)) : ratio.toExponential(0);
    const message = `${objectives[first].name} decides almost alone: its range is ${times} times that of any other objective; normalize, or set weights`;
    warnings.push({ code: 'one-objective-decides', message });
  }
  return warnings;
}
