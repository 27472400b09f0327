// The algorithms, one row each. It is plain data, so reading it loads no solver.
import type { OptionName } from './options.js';

export type Trait =
  /** Its whole answer is a front, which the option `exact` can prove. */
  | 'provable'
  /** It takes integer variables. The others refuse them at once. */
  | 'integers'
  /** It needs someone to answer its questions. */
  | 'interactive'
  /** Its points are a sample, which is not known to be efficient. */
  | 'sample';

export interface AlgorithmRow {
  /** A few words, to follow its name in a list. */
  readonly purpose: string;
  /** What it takes beyond `COMMON_OPTIONS` and `PROOF_OPTIONS`. */
  readonly options: readonly OptionName[];
  /** Those of its options that it takes only as an object, where other algorithms also take a name. */
  readonly objectsOnly?: readonly OptionName[];
  readonly traits: readonly Trait[];
}

/** What every algorithm takes. */
export const COMMON_OPTIONS = ['timeLimit', 'memoryLimit', 'solutions', 'relax', 'signal', 'onProgress'] as const;
/** What every provable algorithm takes. */
export const PROOF_OPTIONS = ['exact', 'certificate', 'from'] as const;

const BENSON = ['eps', 'gap', 'engine', 'duals', 'onVertex'] as const;
const DUAL_BENSON = [...BENSON, 'threads', 'pool', 'resume', 'onCheckpoint', 'checkpointSeconds'] as const;
const INTERIOR = ['engine', 'crossover', 'stepFactor', 'tolerance', 'maxIterations'] as const;
const EVOLUTION = [
  'engine',
  'seed',
  'population',
  'generations',
  'mutationRate',
  'constraintHandling',
  'penalty',
  'preset',
] as const;

export const ALGORITHMS = {
  auto: { purpose: 'the front', options: ['all', 'points', ...DUAL_BENSON], traits: ['provable', 'integers'] },
  boa: { purpose: "Benson's algorithm", options: BENSON, traits: ['provable'] },
  'dual-boa': { purpose: 'its dual variant', options: DUAL_BENSON, traits: ['provable', 'integers'] },
  msa: { purpose: 'all efficient corners', options: ['faces', 'start'], traits: [] },
  emsa: { purpose: 'those and the front', options: ['faces', 'start'], traits: [] },
  psa: { purpose: 'parametric simplex', options: ['start'], traits: ['provable'] },
  asimolp: { purpose: 'one solution', options: [...INTERIOR, 'priorities', 'comparisons', 'zigzagCure'], traits: [] },
  'dual-asimolp': { purpose: 'one solution', options: [...INTERIOR, 'priorities', 'comparisons'], traits: [] },
  'interactive-asimolp': {
    purpose: 'you steer',
    options: [...INTERIOR, 'decisionMaker', 'utility'],
    traits: ['interactive'],
  },
  nsga2: { purpose: 'a sample', options: [...EVOLUTION, 'crossoverRate'], objectsOnly: ['engine'], traits: ['sample'] },
  moppa: {
    purpose: 'a sample',
    options: [...EVOLUTION, 'runners', 'tournament'],
    objectsOnly: ['engine'],
    traits: ['sample'],
  },
} as const satisfies Record<string, AlgorithmRow>;

/** An algorithm that has a row. One that is listed in `SOLVERS` need not have one. */
export type Catalogued = keyof typeof ALGORITHMS;
