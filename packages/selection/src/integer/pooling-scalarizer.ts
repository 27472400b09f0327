import { sortedBy, type NormalForm, type Outcome, type Point, type Run, type LpEngine } from '@molp/core-model';
import { countInRun } from '@molp/core-model/internal';
import { NormalScalarizer, type ObjectiveLp } from '@molp/scalarization/internal';

/** A scalarizer that keeps the whole solutions met on the way, so that a run which is stopped has some to return. */
export class PoolingScalarizer extends NormalScalarizer {
  private readonly pool: { outcome: Outcome; efficient: boolean }[] = [];
  private latest: ObjectiveLp | undefined;
  private isStarted = false;

  /** It ends with the run. */
  constructor(run: Run, form: NormalForm, engine: LpEngine | undefined) {
    super(run, form, { engine });
    countInRun(run, this);
  }

  /** Loads the model. From then on every optimum of a weighted sum is kept. */
  start(): void {
    const { weightedSum } = this;
    weightedSum.onOptimum = () => this.keep(weightedSum.outcome());
    this.isStarted = true;
  }

  override withObjectives(...shape: Parameters<NormalScalarizer['withObjectives']>): ObjectiveLp {
    return (this.latest = super.withObjectives(...shape));
  }

  keep(outcome: Outcome, efficient = false): void {
    this.pool.push({ outcome, efficient });
  }

  /** The solutions that no other one met beats, with that of a search which was stopped. `proved` are efficient. */
  points(proved: readonly Outcome[]): Point[] {
    const incumbents = [this.isStarted ? this.weightedSum : undefined, this.latest].flatMap(
      (lp) => lp?.incumbent() ?? [],
    );
    const all = [
      ...proved.map((outcome) => ({ outcome, efficient: true })),
      ...this.pool,
      ...incumbents.map((outcome) => ({ outcome, efficient: false })),
    ].sort((a, b) => Number(b.efficient) - Number(a.efficient));
    const reaches = (i: number, j: number): boolean =>
      all[i].outcome.y.every((value, k) => value <= all[j].outcome.y[k]);
    const points = all
      .filter((_, j) => !all.some((__, i) => i !== j && reaches(i, j) && (i < j || !reaches(j, i))))
      .map(({ outcome, efficient }): Point => ({
        ...this.form.userPoint(outcome),
        ...(!efficient && { unproved: true }),
      }));
    return sortedBy(points, ({ y }) => y).items;
  }
}
