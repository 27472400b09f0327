import { axis, type Extent } from '../extent.js';
import type { ObjectiveLp } from '../lp/objective-lp.js';
import type { Status } from '../lp/scalar-lp.js';
import type { NormalScalarizer } from '../normal-scalarizer.js';

/** The misses of a reference point are `scale * (y - reference)`, for the objectives whose scale is above 0. */
export interface Misses {
  readonly reference: Float64Array;
  readonly scale: Float64Array;
  /** The largest without a floor is Wierzbicki's achievement function. */
  readonly measure: 'sum' | 'largest';
  /** No miss counts as less. */
  readonly floor: number;
}

/** Minimises the misses. Some solution must meet the `caps`. The optimum may be only weakly efficient. */
export async function minimizeMisses(
  scalarizer: NormalScalarizer,
  { extent, caps }: { extent: Extent; caps: Float64Array },
  { reference, scale, measure, floor }: Misses,
): Promise<{ status: Status; lp: ObjectiveLp }> {
  const { span } = extent;
  const axes = [...scale.keys()].filter((k) => scale[k] > 0);
  const goals = axes.map((k) => ({
    weights: axis(scale.length, k),
    rates: measure === 'sum' ? axes.map((other) => (other === k ? span[k] : 0)) : [1 / scale[k]],
  }));
  const costs = measure === 'sum' ? axes.map((k) => scale[k] * span[k]) : [1];
  const lp = scalarizer.withObjectives(
    extent,
    goals,
    costs.map(() => floor),
  );
  lp.caps.set(caps);
  lp.levels.set(axes.map((k) => reference[k]));
  return { status: await lp.minimize(Float64Array.of(...scale.map(() => 0), ...costs)), lp };
}
