/** The part of objective space that is strictly below `upper` in every objective. */
export interface Zone {
  readonly upper: Float64Array;
}

/**
 * The local upper bounds of Klamroth, Lacour and Vanderpooten, after a point is added. What no known point reaches is
 * the union of their zones. A zone that holds the point gives way to one child for each objective, unless another zone
 * holds that child. `child` makes one, so that it can inherit what is known of its parent.
 *
 * Zones that were searched may have been left out. A child that only such a zone holds is then kept, and is empty.
 */
export function splitZones<Kind extends Zone>(
  zones: readonly Kind[],
  y: Float64Array,
  child: (upper: Float64Array, parent: Kind) => Kind,
): { kept: Kind[]; children: Kind[] } {
  const kept: Kind[] = [];
  const split: Kind[] = [];
  const touching: Kind[] = [];
  for (const zone of zones) {
    const { upper } = zone;
    let equal = false;
    let k = 0;
    for (; k < y.length && y[k] <= upper[k]; k++) equal ||= y[k] === upper[k];
    if (k === y.length && equal) touching.push(zone);
    (k === y.length && !equal ? split : kept).push(zone);
  }
  const children: Kind[] = [];
  for (let k = 0; k < y.length; k++) {
    // Only a zone with this very bound in objective k can hold such a child: a sibling, or one that the point touches.
    const rivals = touching.filter(({ upper }) => upper[k] === y[k]);
    split.forEach((zone, place) => {
      const holds = ({ upper }: Kind): boolean => isWithin(zone.upper, upper, k);
      const isHeld = (other: Kind, at: number): boolean =>
        at !== place && holds(other) && (at < place || !isWithin(other.upper, zone.upper, k));
      if (rivals.some(holds) || split.some(isHeld)) return;
      const upper = zone.upper.slice();
      upper[k] = y[k];
      children.push(child(upper, zone));
    });
  }
  return { kept, children };
}

/** Whether `a <= b` in every objective but `except`. */
export function isWithin(a: Float64Array, b: Float64Array, except = -1): boolean {
  for (let k = 0; k < a.length; k++) if (a[k] > b[k] && k !== except) return false;
  return true;
}
