import type { LpEngine, OptionRule, Point, SolverOptions } from '@molp/core-model';
import type { Comparisons } from './ahp.js';

/** The options of all three interior methods. */
export interface StepOptions extends SolverOptions {
  /** The share of the way to the boundary that a step goes, between 0 and 1. Default: 2/3. */
  readonly stepFactor?: number;
  /** The iterations end once the front is this near, as a share of the way from the centre to the ideal. Default: 1e-8. */
  readonly tolerance?: number;
  /** After this many iterations the clean-up goes the rest of the way; the answer is still efficient. Default: 500. */
  readonly maxIterations?: number;
  /** End on a corner of the feasible set: the basic solution of `start`, on the face that the path reached. Default: false. */
  readonly crossover?: boolean;
  /** What solves the LPs before and after the interior path. Default: `simplex` from `@molp/simplex`. */
  readonly engine?: LpEngine;
}

export interface DualAsimolpOptions extends StepOptions {
  /** How much each objective matters, in order or by name: positive numbers of which only the ratios count. Default: equal. */
  readonly priorities?: readonly number[] | Readonly<Record<string, number>>;
  /** Instead of `priorities`: pairwise comparisons of the objectives, from which `ahp` derives them. */
  readonly comparisons?: Comparisons;
}

export interface AsimolpOptions extends DualAsimolpOptions {
  /** Whether to hold a straight course once the objectives' pulls cancel, instead of zigzagging. Default: true. */
  readonly zigzagCure?: boolean;
}

/** A feasible solution that a decision maker is shown. */
export type Candidate = Point &
  (
    | { readonly kind: 'current' }
    /** A step that favours the objective of this name. */
    | { readonly kind: 'step'; readonly objective: string }
    /** Where the last step would have met the boundary. */
    | { readonly kind: 'boundary' }
  );

export interface Question {
  /** From 1. */
  readonly round: number;
  /** The current point first. */
  readonly candidates: readonly Candidate[];
  /** Aborted if the run is stopped before the answer comes, so that the question can be withdrawn. */
  readonly signal: AbortSignal;
}

export type Answer =
  /** The index of the best candidate. The search moves there; choosing the current point asks for smaller steps. */
  | { readonly choice: number }
  /** One score a candidate, higher for better, such as the priorities from `ahp`. The search climbs their slope. */
  | { readonly scores: readonly number[] }
  /** No more questions: go from the current point to the front, improving all objectives together. */
  | 'finish';

export type DecisionMaker = (question: Question) => Answer | Promise<Answer>;

/** Exactly one of `utility` and `decisionMaker` must be given. */
export interface InteractiveAsimolpOptions extends StepOptions {
  /** How good some objective values are, higher for better. It should be smooth, concave, and rise as any objective improves. */
  readonly utility?: (y: readonly number[]) => number;
  readonly decisionMaker?: DecisionMaker;
}

const FRACTION: OptionRule = {
  expected: 'a number above 0 and below 1',
  accepts: (value) => typeof value === 'number' && value > 0 && value < 1,
};

export const STEP_RULES: Record<Exclude<keyof StepOptions, keyof SolverOptions>, OptionRule> = {
  stepFactor: FRACTION,
  tolerance: FRACTION,
  maxIterations: 'count',
  crossover: 'boolean',
  engine: 'engine',
};

export const PRIORITY_RULES: Record<'priorities' | 'comparisons', OptionRule> = {
  priorities: {
    expected: 'numbers in a list or by name',
    accepts: (value) => typeof value === 'object' && value !== null,
  },
  comparisons: { expected: 'a list of rows', accepts: (value) => Array.isArray(value) },
};
