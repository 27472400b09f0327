// A search for all points as plain JSON.
import { Audit, InputError, type NormalForm, type Outcome } from '@molp/core-model';
import { fingerprint, hashOf } from '@molp/core-model/internal';

export interface IntegerCheckpoint {
  readonly format: 'molp-integer-checkpoint';
  readonly version: 1;
  /** A fingerprint of the problem's numbers. */
  readonly problem: string;
  readonly algorithm: 'zones' | 'slices';
  /** The factor of each objective in `searched`. */
  readonly scale: readonly number[];
  /** The non-zero variables by position. */
  readonly solutions: readonly { readonly index: readonly number[]; readonly value: readonly number[] }[];
  /** Where no further solution lies, in the algorithm's own terms. `null` is an infinite bound. */
  readonly searched: readonly (readonly (number | null)[])[];
  /** A hash of the last three. Nothing else could show that a region was never searched. */
  readonly hash: string;
}

/** What a run has learnt, and another can start from. */
export interface Knowledge {
  readonly outcomes: readonly Outcome[];
  readonly numbers: readonly Float64Array[];
}

type Algorithm = IntegerCheckpoint['algorithm'];

export function toCheckpoint(
  form: NormalForm,
  algorithm: Algorithm,
  { outcomes, numbers }: Knowledge,
): IntegerCheckpoint {
  const content = {
    scale: [...form.unit],
    solutions: outcomes.map(({ x }) => ({ index: x?.index ?? [], value: x?.value ?? [] })),
    searched: numbers.map((list) => Array.from(list, (value) => (value === Infinity ? null : value))),
  };
  const head = {
    format: 'molp-integer-checkpoint',
    version: 1,
    problem: fingerprint(form.problem),
    algorithm,
  } as const;
  return { ...head, ...content, hash: hashOfContent(content) };
}

/** Throws an `InputError` unless it is a whole checkpoint of this problem. */
export function fromCheckpoint(form: NormalForm, checkpoint: IntegerCheckpoint, algorithm: Algorithm): Knowledge {
  const refuse = (reason: string): never => {
    throw new InputError('options.resume', reason);
  };
  if (checkpoint.format !== 'molp-integer-checkpoint') refuse('is not the checkpoint of a search for all points');
  if (checkpoint.version !== 1)
    refuse(`has the version ${JSON.stringify(checkpoint.version)}, and this release reads 1`);
  if (checkpoint.problem !== fingerprint(form.problem)) refuse('is the checkpoint of another problem');
  const { scale, solutions, searched } = checkpoint;
  const areLists = (lists: unknown): boolean => Array.isArray(lists) && lists.every(Array.isArray);
  const listsOf = (all: readonly (Partial<(typeof solutions)[0]> | null)[]): unknown[] =>
    all.flatMap((x) => [x?.index, x?.value]);
  const isWhole = Array.isArray(checkpoint.solutions) && areLists([scale, ...listsOf(solutions)]);
  if (!isWhole || !areLists(searched) || checkpoint.hash !== hashOfContent(checkpoint))
    refuse('is damaged: its content has changed');

  const audit = new Audit(form);
  const outcomes = solutions.map(({ index, value }, s) => {
    const x = new Float64Array(form.C.columns);
    index.forEach((j, p) => (x[j] = value[p]));
    const fault = audit.faultOf(x);
    return fault ? refuse(`is damaged at solution ${s}: ${fault}`) : form.outcome(x);
  });
  // Solutions serve any release. What was searched is of use only to one that would search alike.
  const isAlike = checkpoint.algorithm === algorithm && form.unit.every((factor, k) => factor === scale[k]);
  return {
    outcomes,
    numbers: isAlike ? searched.map((list) => Float64Array.from(list, (value) => value ?? Infinity)) : [],
  };
}

function hashOfContent({
  scale,
  solutions,
  searched,
}: Pick<IntegerCheckpoint, 'scale' | 'solutions' | 'searched'>): string {
  return hashOf([
    scale,
    ...solutions.flatMap(({ index, value }) => [index, value]),
    ...searched.map((list) => list.map((value) => value ?? Infinity)),
  ]);
}
