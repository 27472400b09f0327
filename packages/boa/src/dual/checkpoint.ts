// A run of the dual algorithm as plain JSON, in the problem's own terms, so that it does not depend on how a release
// scales or stores things.
import { InputError, type NormalForm } from '@molp/core-model';
import { fingerprint } from '@molp/core-model/internal';
import type { Anchor } from '@molp/core-polyhedra';
import type { Found } from './facet-lp.js';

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

export function toCheckpoint(form: NormalForm, { vertices, facets }: Knowledge): Checkpoint {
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
  if ((checkpoint.format as string) === 'molp-integer-checkpoint')
    refuse('is the checkpoint of a search for all points, so it needs --all (the option all)');
  if (checkpoint.format !== 'molp-checkpoint') refuse('is not a checkpoint');
  if (checkpoint.version !== 1)
    refuse(`has the version ${JSON.stringify(checkpoint.version)}, and this release reads 1`);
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
