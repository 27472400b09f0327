// A run of the dual algorithm as plain JSON, in the problem's own terms, so that it does not depend on how a release
// scales or stores things.
import { InputError, type NormalForm, type Problem } from '@molp/core-model';
import type { Anchor } from '@molp/core-polyhedra';
import type { Found } from './facet-lp.js';

const CHECKPOINT_SECONDS = 30;
/** The time between checkpoints is at least this many times what one takes. */
const CHECKPOINT_SPACING = 20;

export interface Checkpoint {
  readonly format: 'molp-checkpoint';
  readonly version: 1;
  /** A fingerprint of the problem's numbers. */
  readonly problem: string;
  /** In the order they were found: the non-zero variables by position, and weights for which they are optimal. */
  readonly vertices: readonly {
    readonly index: readonly number[];
    readonly value: readonly number[];
    readonly weights: readonly number[];
    /** Present if its search for integers did not close: it is feasible, but need not be optimal or a vertex. */
    readonly unproved?: true;
  }[];
  /** The facets that are proved: each has weights, and a vertex that is optimal for them. */
  readonly facets: readonly { readonly vertex: number; readonly weights: readonly number[] }[];
}

/** What a run has learnt, and another can start from. */
export interface Knowledge {
  readonly vertices: readonly Anchor<Found>[];
  readonly facets: readonly { readonly vertex: number; readonly weights: Float64Array }[];
}

interface Saving {
  readonly onCheckpoint?: (checkpoint: Checkpoint) => void | Promise<void>;
  readonly checkpointSeconds?: number;
}

/** Says when a checkpoint is due: a young run is saved more often, and one that is slow to save less often. */
export class CheckpointSaver {
  private readonly form: NormalForm;
  private readonly options: Saving;
  private readonly seconds: () => number;
  private due: number;

  constructor(form: NormalForm, clock: () => number, options: Saving) {
    const started = clock();
    this.form = form;
    this.options = options;
    this.seconds = () => (clock() - started) / 1000;
    this.due = Math.min(options.checkpointSeconds ?? CHECKPOINT_SECONDS, 1);
  }

  isDue(): boolean {
    return this.options.onCheckpoint !== undefined && this.seconds() >= this.due;
  }

  async save(hull: { knowledge(): Knowledge }): Promise<void> {
    const { onCheckpoint, checkpointSeconds = CHECKPOINT_SECONDS } = this.options;
    const before = this.seconds();
    await onCheckpoint?.(toCheckpoint(this.form, hull.knowledge()));
    const after = this.seconds();
    this.due = after + Math.max(Math.min(checkpointSeconds, after), CHECKPOINT_SPACING * (after - before));
  }
}

function toCheckpoint(form: NormalForm, { vertices, facets }: Knowledge): Checkpoint {
  return {
    format: 'molp-checkpoint',
    version: 1,
    problem: fingerprint(form.problem),
    vertices: vertices.map(({ outcome: { x, unproved }, weights }) => ({
      index: x?.index ?? [],
      value: x?.value ?? [],
      weights: form.userWeights(weights),
      ...(unproved && { unproved }),
    })),
    facets: facets.map(({ vertex, weights }) => ({ vertex, weights: form.userWeights(weights) })),
  };
}

/** Throws an `InputError` unless it is a whole checkpoint of this problem. */
export function fromCheckpoint(form: NormalForm, checkpoint: Checkpoint): Knowledge {
  const refuse = (reason: string): never => {
    throw new InputError('options.resume', reason);
  };
  if (checkpoint.format !== 'molp-checkpoint') refuse('is not a checkpoint');
  if (checkpoint.version !== 1) refuse(`has the version ${String(checkpoint.version)}, and this release reads 1`);
  if (checkpoint.problem !== fingerprint(form.problem)) refuse('is the checkpoint of another problem');
  const { rows: q, columns: n } = form.C;
  const isList = (list: unknown, length?: number): boolean =>
    Array.isArray(list) && list.length === (length ?? list.length) && list.every(Number.isFinite);
  const isBelow = (index: number, limit: number): boolean => Number.isInteger(index) && index >= 0 && index < limit;
  if (![checkpoint.vertices, checkpoint.facets].every(Array.isArray)) refuse('is damaged: a list is missing');

  const x = new Float64Array(n);
  const vertices = checkpoint.vertices.map((vertex, v) => {
    const whole = isList(vertex?.weights, q) && isList(vertex.index) && isList(vertex.value, vertex.index.length);
    if (!whole || !vertex.index.every((j) => isBelow(j, n))) refuse(`is damaged at vertex ${v}`);
    x.fill(0);
    vertex.index.forEach((j, p) => (x[j] = vertex.value[p]));
    const outcome: Found = vertex.unproved ? { ...form.outcome(x), unproved: true } : form.outcome(x);
    return { outcome, weights: form.normalWeights(vertex.weights) };
  });
  const facets = checkpoint.facets.map((facet, f) => {
    if (!isList(facet?.weights, q) || !isBelow(facet.vertex, vertices.length)) refuse(`is damaged at facet ${f}`);
    return { vertex: facet.vertex, weights: form.normalWeights(facet.weights) };
  });
  return { vertices, facets };
}

/** 64 bits of hash over all that decides the front. Names do not. It is part of the stored format, and must not change. */
function fingerprint({ variables, constraints, objectives, A, C, cone }: Problem): string {
  const bytes = new DataView(new ArrayBuffer(8));
  let [first, second] = [1, 2];
  const add = (numbers: ArrayLike<number>): void => {
    for (let i = -1; i < numbers.length; i++) {
      bytes.setFloat64(0, i < 0 ? numbers.length : numbers[i] + 0);
      first = Math.imul(first ^ bytes.getInt32(0), 0x9e3779b1);
      first ^= first >>> 15;
      second = Math.imul(second ^ bytes.getInt32(4) ^ first, 0x85ebca6b);
      second ^= second >>> 13;
      first = (first + second) | 0;
    }
  };
  add(variables.flatMap(({ lower, upper, integer }) => [lower, upper, integer ? 1 : 0]));
  add(constraints.flatMap(({ lower, upper }) => [lower, upper]));
  add(objectives.flatMap(({ sense, constant }) => [sense === 'max' ? -1 : 1, constant]));
  for (const { start, index, value } of [A, C]) [start, index, value].forEach(add);
  if (cone) add([cone.kind === 'dual' ? 1 : 0, ...cone.vectors.flat()]);
  return [first, second].map((word) => (word >>> 0).toString(16).padStart(8, '0')).join('');
}
