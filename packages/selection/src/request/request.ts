// Checks the options of `select` against a problem, and fills in their defaults.
import { checkOptions, InputError, type Objective, type Result } from '@molp/core-model';
import { indexOf, isRecord, orderOf, PER_OBJECTIVE, perObjective, type Level } from '@molp/scalarization/internal';
import { DISTANCES, LP_RULES, METHODS, type Distance, type SelectionMethod, type SelectOptions } from './options.js';

/** What is asked for, with one entry an objective, in the problem's own units and senses. */
export interface Request {
  readonly method: SelectionMethod;
  readonly distance: Distance;
  readonly weights: readonly number[];
  readonly normalize: boolean;
  readonly reference: readonly (number | undefined)[];
  readonly limits: readonly (number | undefined)[];
  readonly levels: readonly Level[];
}

const USED_BY: Partial<Record<keyof SelectOptions, readonly SelectionMethod[]>> = {
  distance: ['closest'],
  reference: ['closest'],
  among: ['closest'],
  weights: ['closest', 'weighted-sum', 'priorities'],
  normalize: ['closest', 'weighted-sum'],
  order: ['lexicographic'],
  absoluteTolerances: ['lexicographic', 'priorities'],
  relativeTolerances: ['lexicographic', 'priorities'],
};

export function checkSelectOptions(options: SelectOptions): void {
  checkOptions(options, {
    ...LP_RULES,
    method: METHODS,
    distance: DISTANCES,
    reference: PER_OBJECTIVE,
    among: {
      expected: 'the result of a solver',
      accepts: (value) => Array.isArray((value as Result | null)?.vertices),
    },
    weights: PER_OBJECTIVE,
    normalize: 'boolean',
    order: { expected: 'an array of objective names', accepts: Array.isArray },
    absoluteTolerances: PER_OBJECTIVE,
    relativeTolerances: PER_OBJECTIVE,
    limits: { expected: 'an object such as { cost: { upper: 100 } }', accepts: isRecord },
    rates: 'boolean',
  });
}

export function readRequest(objectives: readonly Objective[], options: SelectOptions): Request {
  const { method = options.order ? 'lexicographic' : 'closest', distance = 'euclidean', normalize = false } = options;
  for (const [option, methods] of Object.entries(USED_BY)) {
    const value = options[option as keyof SelectOptions];
    if (value === undefined || value === false || methods.includes(method)) continue;
    throw new InputError(
      `options.${option}`,
      `has no meaning for the method ${method}, only for ${methods.join(', ')}`,
    );
  }
  if (method === 'priorities' && !carriesPreferences(objectives)) {
    throw new InputError('options.method', 'no objective of this problem carries a priority or a weight');
  }
  const own: readonly Partial<Objective>[] = objectives.map((objective) => (method === 'priorities' ? objective : {}));
  const amounts = (option: 'weights' | 'absoluteTolerances' | 'relativeTolerances'): (number | undefined)[] =>
    perObjective(objectives, options[option], `options.${option}`, 0);
  const weights = amounts('weights').map((weight, k) => weight ?? own[k].weight ?? 1);
  if (!weights.some((weight) => weight > 0)) throw new InputError('options.weights', 'at least one must be above 0');
  const absolute = amounts('absoluteTolerances').map((amount, k) => amount ?? own[k].absoluteTolerance ?? 0);
  const relative = amounts('relativeTolerances').map((share, k) => share ?? own[k].relativeTolerance ?? 0);
  const groups =
    method === 'priorities'
      ? byPriority(objectives, weights)
      : orderOf(objectives, options.order ?? [], 'options.order').map((k) => [k]);
  return {
    method,
    distance,
    weights,
    normalize,
    reference: perObjective(objectives, options.reference, 'options.reference', -Infinity),
    limits: readLimits(objectives, options.limits ?? {}),
    levels: groups.map((group) => ({
      weights: weights.map((weight, k) => (group.includes(k) ? weight : 0)),
      absolute: Math.max(...group.map((k) => absolute[k])),
      relative: Math.max(...group.map((k) => relative[k])),
    })),
  };
}

export function carriesPreferences(objectives: readonly Objective[]): boolean {
  return objectives.some(({ priority, weight }) => priority !== undefined || weight !== undefined);
}

/** A bound on an objective's good side would force a solution that another beats, so it is refused. */
function readLimits(
  objectives: readonly Objective[],
  limits: NonNullable<SelectOptions['limits']>,
): (number | undefined)[] {
  const worst = objectives.map((): number | undefined => undefined);
  for (const [name, bounds] of Object.entries(limits)) {
    const k = indexOf(objectives, name, 'options.limits');
    const minimised = objectives[k].sense === 'min';
    const [side, other] = minimised ? (['upper', 'lower'] as const) : (['lower', 'upper'] as const);
    if (isRecord(bounds) && bounds[other] !== undefined) {
      const reason = `${name} is ${minimised ? 'minimised, so it takes an upper' : 'maximised, so it takes a lower'} limit only; to keep it from being too good, add a constraint to the model`;
      throw new InputError('options.limits', reason);
    }
    if (
      !isRecord(bounds) ||
      !Number.isFinite(bounds[side]) ||
      Object.keys(bounds).some((key) => key !== side && key !== other)
    ) {
      throw new InputError('options.limits', `expected { ${side}: a finite number } for ${name}`);
    }
    worst[k] = bounds[side];
  }
  return worst;
}

function byPriority(objectives: readonly Objective[], weights: readonly number[]): number[][] {
  const counted = [...objectives.keys()].filter((k) => weights[k] > 0);
  const priorityOf = (k: number): number => objectives[k].priority ?? 0;
  const priorities = [...new Set(counted.map(priorityOf))].sort((a, b) => b - a);
  return priorities.map((priority) => counted.filter((k) => priorityOf(k) === priority));
}
