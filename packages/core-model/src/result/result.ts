import type { Sense } from '../problem/problem.js';

export type Status =
  /** The algorithm's whole answer. */
  | 'solved'
  /** An answer within the `eps` or `gap` that was asked for, or a heuristic's sample. */
  | 'approximate'
  /** Efficient solutions exist, but the image holds a line: see `lines` and `points`. */
  | 'no-vertex'
  /** No solution meets the constraints. */
  | 'infeasible'
  /** Every feasible solution is beaten by another. */
  | 'unbounded'
  /** A limit, the signal or a failure ended the run; this is what it had found. Without `stoppedBy`: a heuristic found nothing feasible. */
  | 'partial';

/** A solution with its objective values, or a direction with the change in them. */
export interface Point {
  /** One value an objective, in the problem's own units and senses. */
  readonly y: readonly number[];
  /** From exact arithmetic: `y` as whole numbers and fractions in lowest terms, such as `["-5/3", "-5"]`. */
  readonly exact?: readonly string[];
  /** Values by variable name, without the zeros. Absent under `solutions: false`. */
  readonly x?: Readonly<Record<string, number>>;
  /** Present if the solution is feasible, but a search for integers ended before it had proved that none beats it. */
  readonly unproved?: true;
}

/** A line of efficient solutions of a mixed-integer model. Both ends have the same integer values. */
export interface Segment {
  readonly from: Point;
  readonly to: Point;
  /** For each end, whether it is itself dominated, so that the segment only comes arbitrarily near it. */
  readonly open: readonly [boolean, boolean];
}

export interface Vertex extends Point {
  /**
   * Weights, one for each objective in its own sense, under which this vertex is optimal. Their magnitudes sum to 1,
   * and none is negative unless the problem has an ordering cone.
   */
  readonly weights: readonly number[];
}

/** Its `weights` are empty if it is one of an integer model's `points`, for which there need be none. */
export interface PreferredPoint extends Vertex {
  /** How far it is from the ideal point, or from the reference point of its choice. Absent if there is neither. */
  readonly distance?: number;
}

/** `normal · y >= offset` holds for every feasible solution. The magnitudes in `normal` sum to 1. */
export interface Facet {
  readonly normal: readonly number[];
  readonly offset: number;
  /**
   * With the option `duals`: one for each constraint, in the problem's order. It is how much the least value of
   * `normal · y` rises with each unit that the constraint's bound rises.
   */
  readonly duals?: readonly number[];
}

/** What spans a facet, as indices into `vertices` and `directions`. */
export interface Incidence {
  readonly vertices: readonly number[];
  readonly directions: readonly number[];
}

/** A reason to think that floating point missed something. */
export interface Doubt {
  readonly reason: string;
  /** Whether the numbers are too far apart for floating point to resolve. After a slight doubt, answers are mostly right. */
  readonly grave: boolean;
}

export interface Stats {
  readonly seconds: number;
  readonly lps: number;
  readonly pivots: number;
  /** How many workers took part, if any did. */
  readonly workers?: number;
}

/**
 * A solver's answer. The *image* is the set of objective vectors that some feasible solution reaches or beats.
 * Lists are sorted, and the whole survives `JSON.stringify`.
 */
export interface Result {
  readonly format: 'molp-result';
  readonly version: 1;
  readonly status: Status;
  /** What ended a `partial` run. A result with `failure` is never returned: it is the `partial` of an error. */
  readonly stoppedBy?: 'time-limit' | 'memory-limit' | 'signal' | 'failure';
  /** The algorithm that ran. */
  readonly algorithm: string;
  /** The LP engine, from an algorithm that has a choice. */
  readonly engine?: string;
  /**
   * Present if the problem has integer variables. The image is then the convex hull of the integer one: its vertices
   * are whole solutions, but efficient solutions between them are not listed, and a mixture need not be feasible.
   */
  readonly integerHull?: true;
  readonly objectives: readonly { readonly name: string; readonly sense: Sense }[];
  /** Vertices of the image, each once: all of them if the status is `solved`. */
  readonly vertices: readonly Vertex[];
  /** The image's extreme directions, with a largest entry of ±1. Those of the ordering cone have an empty `x`. */
  readonly directions: readonly Point[];
  /** The image's facets. Short of `solved`, facets of the hull of `vertices`, moved outwards until they are valid. */
  readonly facets?: readonly Facet[];
  /** One entry for each facet. */
  readonly incidences?: readonly Incidence[];
  /** Efficient solutions that need not be vertices of the image. */
  readonly points?: readonly Point[];
  /** Of a mixed-integer model with two objectives, under `all`: the lines of its front. `points` has the isolated ones. */
  readonly segments?: readonly Segment[];
  /**
   * Present if the answer is `points` and `segments`, and not a hull: a mixture of two points need not be feasible or
   * efficient, and `gap` is measured against the points and segments themselves.
   */
  readonly pointwise?: true;
  /** A basis of the lines that the image holds. */
  readonly lines?: readonly Point[];
  readonly preferred?: PreferredPoint;
  /** Each objective's best value. */
  readonly ideal?: readonly number[];
  /** Each objective's worst value on the front. */
  readonly nadir?: readonly number[];
  /**
   * A proved bound: no feasible point beats the hull of `vertices` by more than this in every objective (with an
   * ordering cone: by more than this multiple of its duality vector). 0 when exact, absent when unknown.
   */
  readonly gap?: number;
  /** The same bound as a share of each objective's range over `vertices`. */
  readonly relativeGap?: number;
  /** Present only if the status and the lists were proved in rational arithmetic. */
  readonly certified?: true;
  /**
   * Why this answer, though it passed its checks, may lack features finer than the tolerances. `solve` settles a doubt
   * in exact arithmetic where that is quick, and then gives `recovery` in its place.
   */
  readonly doubt?: Doubt;
  /** From `solve`: each thing that went wrong or was in doubt on the way to this answer, and what was done about it. */
  readonly recovery?: readonly { readonly reason: string; readonly action: string }[];
  readonly stats: Stats;
}
