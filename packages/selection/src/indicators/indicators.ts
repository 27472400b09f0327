// Quality indicators: how well a finite sample, such as a heuristic's, stands for an exact front.
import { checkOptions, InputError, type OptionRule, type Result, type Sense } from '@molp/core-model';
import { additiveEpsilon, igdPlus, spread } from './distances.js';
import { frontVolume } from './front-volume.js';
import { UnitFront, type Vector } from './front.js';
import { frontTargets } from './targets.js';
import { Budget, unionVolume, type Volume } from './volume.js';

/** Objective vectors in the problem's own units and senses, bare or as the `y` of points. */
export type Sample = readonly (Vector | { readonly y: Vector })[];

interface EstimateOptions {
  /** The seed of whatever is drawn at random. Default: 1. */
  readonly seed?: number;
  /** About how many arithmetic steps an exact value may take before it is estimated instead. Default: 2e8. */
  readonly effort?: number;
}

export interface IndicatorOptions extends EstimateOptions {
  /** How far the reference point lies beyond the nadir, as a share of each range. Default: 0.1. */
  readonly margin?: number;
}

export interface HypervolumeOptions extends EstimateOptions {
  /** One for each objective. Default: all are minimised. */
  readonly senses?: readonly Sense[];
}

/** A sample against a front. Lengths and volumes are in shares of the objectives' ranges. */
export interface Quality {
  /** The volume that the sample dominates, up to the reference point. */
  readonly hypervolume: Volume;
  /** That volume over the front's own: 1 at best. It is an estimate if either volume is. */
  readonly hypervolumeRatio: number;
  /** The mean distance from the front's faces to what the sample dominates: 0 at best. */
  readonly igdPlus: number;
  /** How much the sample must improve in every objective to match the whole front. Unless `exact`, a lower bound. */
  readonly epsilon: { readonly value: number; readonly exact: boolean };
  /** 0 for evenly spaced points that reach the front's ends. Absent with fewer than two nondominated points. */
  readonly spread?: number;
  /** For each point, how much it could improve in every objective at once. Negative if it lies beyond the front. */
  readonly shortfalls: readonly number[];
}

/** An exact front, prepared for measuring any number of samples. */
export interface Indicators {
  /** What counts as a length of 1 in each objective. */
  readonly ranges: readonly number[];
  /** Where hypervolumes end, in the problem's own units. */
  readonly referencePoint: readonly number[];
  /** False if the front goes on without end, so that only its part near the vertices is measured. */
  readonly bounded: boolean;
  /** The front's own hypervolume: that of the polyhedron, which no finite sample exceeds. */
  readonly hypervolume: Volume;
  /** Throws an `InputError` for an empty sample. */
  measure(sample: Sample): Quality;
}

const DEFAULT_EFFORT = 2e8;
const ESTIMATE_RULES = { seed: 'whole', effort: 'non-negative' } as const;

/** `front` is a solved result with `facets` and `incidences`, as `boa` and `dualBoa` give, without an ordering cone. */
export function indicators(front: Result, options: IndicatorOptions = {}): Indicators {
  const accepts = (value: unknown): boolean => Number.isFinite(value) && Number(value) > 0;
  checkOwnOptions(options, { ...ESTIMATE_RULES, margin: { expected: 'a number above 0', accepts } });
  const { margin = 0.1, seed = 1, effort = DEFAULT_EFFORT } = options;
  const unit = new UnitFront(front);
  const reference = 1 + margin;
  const whole = frontVolume(unit, reference, new Budget(effort), seed);
  let targets: Vector[] | undefined;
  return {
    ranges: unit.unit.map(Math.abs),
    referencePoint: unit.origin.map((value, k) => value + reference * unit.unit[k]),
    bounded: unit.bounded,
    hypervolume: whole,
    measure(sample) {
      const points = vectorsOf(sample, unit.dimension).map((y) => unit.normalised(y));
      if (points.length === 0) throw new InputError('sample', 'expected at least one point');
      targets ??= frontTargets(unit, seed);
      const sides = points.map((z) => z.map((value) => reference - Math.max(0, value)));
      const volume = unionVolume(sides, new Budget(effort), seed);
      const evenness = spread(points, unit);
      return {
        hypervolume: volume,
        hypervolumeRatio: volume.value / whole.value,
        igdPlus: igdPlus(points, targets),
        epsilon: additiveEpsilon(points, unit, targets, new Budget(effort)),
        ...(evenness !== undefined && { spread: evenness }),
        shortfalls: points.map((z) => unit.depth(z)),
      };
    },
  };
}

/** The volume that a sample dominates up to `referencePoint`, in the objectives' own units. It needs no front. */
export function hypervolume(sample: Sample, referencePoint: Vector, options: HypervolumeOptions = {}): Volume {
  if (!isVector(referencePoint) || referencePoint.length === 0) {
    throw new InputError('referencePoint', 'expected finite numbers, one for each objective');
  }
  const { length } = referencePoint;
  const accepts = (value: unknown): boolean =>
    Array.isArray(value) && value.length === length && value.every((sense) => sense === 'min' || sense === 'max');
  checkOwnOptions(options, { ...ESTIMATE_RULES, senses: { expected: `a list of ${length} "min" or "max"`, accepts } });
  const { senses, seed = 1, effort = DEFAULT_EFFORT } = options;
  const sides = vectorsOf(sample, length).map((y) =>
    y.map((value, k) => (senses?.[k] === 'max' ? value - referencePoint[k] : referencePoint[k] - value)),
  );
  return unionVolume(sides, new Budget(effort), seed);
}

/** Like `checkOptions`, but the options that every solver takes are unknown here. */
function checkOwnOptions(options: object, rules: Record<string, OptionRule>): void {
  for (const [name, value] of typeof options === 'object' ? Object.entries(options ?? {}) : []) {
    if (value === undefined || Object.hasOwn(rules, name)) continue;
    throw new InputError(`options.${name}`, `is not an option here; there are ${Object.keys(rules).join(', ')}`);
  }
  checkOptions(options, rules);
}

function vectorsOf(sample: Sample, length: number): Vector[] {
  if (!Array.isArray(sample)) throw new InputError('sample', 'expected a list of points');
  return Array.from(sample, (point: unknown, i) => {
    const y = Array.isArray(point) ? (point as unknown) : (point as { y?: unknown } | null)?.y;
    if (isVector(y) && y.length === length) return y;
    throw new InputError(`sample[${i}]`, `expected ${length} finite numbers, one for each objective`);
  });
}

function isVector(value: unknown): value is Vector {
  return Array.isArray(value) && Array.from(value).every(Number.isFinite);
}
