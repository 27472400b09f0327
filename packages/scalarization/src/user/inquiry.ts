import { maxAbs } from '@molp/core-linalg';
import type { Outcome } from '@molp/core-model';
import { extentOf, type Extent } from '../extent.js';
import type { ScalarLp, Status } from '../lp/scalar-lp.js';
import type { NormalScalarizer } from '../normal-scalarizer.js';
import { lexicographicOptima, type Level } from '../questions/lexicographic.js';
import { minimizeMisses } from '../questions/reference-point.js';
import { toNormal } from './units.js';

/** The LP is optimal for the question, with its ties not yet broken. */
export type Optimum =
  { readonly status: 'optimal'; readonly lp: ScalarLp } | { readonly status: Exclude<Status, 'optimal'> };

type Values = readonly (number | undefined)[];

/** Puts questions in the user's units to a scalarizer in the normal form, without knowing the front's extent. */
export class Inquiry {
  private readonly scalarizer: NormalScalarizer;
  /** That of the first solution met. Its spans only scale an LP, so they stay; its noises grow with the values met. */
  private extent: Extent | undefined;

  constructor(scalarizer: NormalScalarizer) {
    this.scalarizer = scalarizer;
  }

  async weightedSum(userWeights: readonly number[], limits: Values): Promise<Optimum> {
    const { scalarizer } = this;
    const weights = scalarizer.form.normalWeights(userWeights);
    if (limits.every((limit) => limit === undefined))
      return this.noted(await scalarizer.weightedSum.minimize(weights), scalarizer.weightedSum);
    const setting = await this.settingFor(limits, weights);
    if (!setting) return { status: 'infeasible' };
    const lp = scalarizer.withObjectives(setting.extent);
    lp.caps.set(setting.caps);
    return this.noted(await lp.minimizeIfFeasible(weights), lp);
  }

  async lexicographic(levels: readonly Level[], limits: Values): Promise<Optimum> {
    const setting = await this.feasibleSettingFor(limits);
    let optimum: Optimum = { status: 'infeasible' };
    if (!setting) return optimum;
    for await (const { status, lp } of lexicographicOptima(this.scalarizer, setting, levels))
      optimum = this.noted(status, lp);
    return optimum;
  }

  async referencePoint(aims: Values, userWeights: readonly number[], limits: Values): Promise<Optimum> {
    const setting = await this.feasibleSettingFor(limits);
    if (!setting) return { status: 'infeasible' };
    const weights = this.scalarizer.form.normalWeights(userWeights);
    const largest = maxAbs(weights.map((weight, k) => weight * setting.extent.span[k]));
    const { status, lp } = await minimizeMisses(this.scalarizer, setting, {
      reference: this.inNormalForm(aims),
      scale: weights.map((weight) => weight / largest),
      measure: 'largest',
      floor: -Infinity,
    });
    return this.noted(status, lp);
  }

  /** Of an LP's optima, one that no solution beats. There is none if their sum of objectives falls without end. */
  async efficientOptimum(lp: ScalarLp): Promise<Outcome | undefined> {
    const status = await lp.breakTies(lp.y.map(() => 1));
    return this.noted(status, lp).status === 'optimal' ? lp.outcome() : undefined;
  }

  private noted(status: Status, lp: ScalarLp): Optimum {
    if (status !== 'optimal') return { status };
    const own = extentOf([lp.outcome()]);
    const { noise } = (this.extent ??= own);
    noise.forEach((size, k) => (noise[k] = Math.max(size, own.noise[k])));
    return { status, lp };
  }

  /** Nothing if the problem is infeasible. The first question solves a weighted sum, from whose basis the others start. */
  private async settingFor(limits: Values, weights?: Float64Array): Promise<Setting | undefined> {
    const { weightedSum } = this.scalarizer;
    const interior = weightedSum.y.map(() => 1);
    for (const first of [weights ?? interior, interior.map(() => 0)]) {
      if (this.extent) break;
      if (this.noted(await weightedSum.minimize(first), weightedSum).status === 'infeasible') break;
    }
    return this.extent && { extent: this.extent, caps: this.inNormalForm(limits), interior };
  }

  /** Nothing unless some solution meets the limits. */
  private async feasibleSettingFor(limits: Values): Promise<Setting | undefined> {
    const setting = await this.settingFor(limits);
    if (!setting || limits.every((limit) => limit === undefined)) return setting;
    const none = limits.map(() => 0);
    return (await this.weightedSum(none, limits)).status === 'optimal' ? setting : undefined;
  }

  /** A value that is absent becomes infinite. */
  private inNormalForm(values: Values): Float64Array {
    const normal = toNormal(this.scalarizer.form);
    return Float64Array.from(values, (value, k) => (value === undefined ? Infinity : normal(value, k)));
  }
}

interface Setting {
  readonly extent: Extent;
  readonly caps: Float64Array;
  readonly interior: Float64Array;
}
