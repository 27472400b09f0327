// Turns points in the normal form into the sorted fields of a result.
import { sortedBy, type Findings, type NormalForm, type Outcome, type Point } from '@molp/core-model';

/** A feasible solution, and whether it is known that no other beats it. */
export interface Found {
  readonly outcome: Outcome;
  readonly efficient: boolean;
}

export function describePoints(
  form: NormalForm,
  found: readonly Found[],
): Required<Pick<Findings, 'points' | 'pointwise'>> {
  const points = found.map(({ outcome, efficient }): Point => ({
    ...form.userPoint(outcome),
    ...(!efficient && { unproved: true }),
  }));
  return { pointwise: true, points: sortedBy(points, ({ y }) => y).items };
}
