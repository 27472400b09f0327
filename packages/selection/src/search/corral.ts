import type { Outcome } from '@molp/core-model';
import type * as Dense from 'ml-matrix';

/** A share below this may steer the search, but is no part of the solution. */
const NO_SHARE = 1e-15;

/** A point or a direction of the image. */
export interface Atom {
  /** In the coordinates whose norm is minimised. */
  readonly z: Float64Array;
  readonly isRay: boolean;
  /** Absent for a direction that only makes an objective worse. */
  readonly outcome?: Outcome;
}

/**
 * Wolfe's corral: affinely independent atoms whose hull holds the least-norm point of their affine hull. The shares of
 * the points sum to 1; a ray may have any positive share.
 */
export class Corral {
  atoms: Atom[];
  shares = [1];
  /** The point of least norm. */
  z: Float64Array;

  private readonly dense: typeof Dense;

  constructor(start: Atom, dense: typeof Dense) {
    this.atoms = [start];
    this.z = start.z;
    this.dense = dense;
  }

  /** The minor cycles. False, changing nothing, if rounding keeps the atom from helping. */
  add(atom: Atom): boolean {
    let atoms = [...this.atoms, atom];
    let shares = [...this.shares, 0];
    for (;;) {
      const target = this.affineMinimum(atoms, shares);
      if (!target || (shares.at(-1) === 0 && !((target.shares.at(-1) as number) > 0))) return false;
      const reach = target.shares.map((goal, i) => (goal > 0 ? Infinity : shares[i] / (shares[i] - goal)));
      const step = Math.min(...reach);
      if (step === Infinity) {
        [this.atoms, this.shares, this.z] = [atoms, target.shares, target.z];
        return true;
      }
      // Walk towards the target until a share is used up, and drop that atom.
      const walked = shares.map((share, i) => (reach[i] === step ? 0 : share + step * (target.shares[i] - share)));
      atoms = atoms.filter((_, i) => walked[i] > 0);
      shares = walked.filter((share) => share > 0);
    }
  }

  /** The size of the terms that objective `k` is summed from at `z`. */
  magnitude(k: number): number {
    return this.atoms.reduce((sum, { outcome }, i) => sum + this.shares[i] * (outcome?.magnitude[k] ?? 0), 0);
  }

  /** The solution at `z`. It is a point plus steps, so that a value which all points share stays exact. */
  outcome(): Outcome {
    const base = this.atoms[heaviestPoint(this.atoms, this.shares)].outcome as Outcome;
    const [y, magnitude] = [base.y.slice(), base.magnitude.slice()];
    const start = entries(base);
    const x = new Map(start);
    this.atoms.forEach(({ outcome, isRay }, i) => {
      if (!outcome || (!isRay && this.shares[i] < NO_SHARE)) return;
      const [share, from, end] = [this.shares[i], isRay ? 0 : 1, entries(outcome)];
      for (let k = 0; k < y.length; k++) {
        y[k] += share * (outcome.y[k] - from * base.y[k]);
        magnitude[k] += share * (outcome.magnitude[k] - from * base.magnitude[k]);
      }
      for (const j of new Set([...start.keys(), ...end.keys()])) {
        x.set(j, (x.get(j) ?? 0) + share * ((end.get(j) ?? 0) - from * (start.get(j) ?? 0)));
      }
    });
    const index = [...x.keys()].filter((j) => x.get(j) !== 0).sort((i, j) => i - j);
    return { y, magnitude, x: base.x && { index, value: index.map((j) => x.get(j) as number) } };
  }

  /** By least squares over the steps from one point. Undefined if the atoms are dependent. */
  private affineMinimum(
    atoms: readonly Atom[],
    now: readonly number[],
  ): { z: Float64Array; shares: number[] } | undefined {
    const { Matrix, QrDecomposition } = this.dense;
    const base = heaviestPoint(atoms, now);
    const others = [...atoms.keys()].filter((i) => i !== base);
    const z = atoms[base].z.slice();
    const shares = atoms.map((_, i): number => (i === base ? 1 : 0));
    if (others.length === 0) return { z, shares };
    if (others.length > z.length) return undefined;
    const steps = others.map((i) => atoms[i].z.map((entry, k) => (atoms[i].isRay ? entry : entry - z[k])));
    const factors = new QrDecomposition(new Matrix(steps).transpose());
    if (!factors.isFullRank()) return undefined;
    // The residual becomes the next LP's weights. A second pass makes it orthogonal to its own precision.
    for (let pass = 0; pass < 2; pass++) {
      factors
        .solve(Matrix.columnVector(z))
        .to1DArray()
        .forEach((length, s) => {
          steps[s].forEach((entry, k) => (z[k] -= length * entry));
          shares[others[s]] -= length;
          if (!atoms[others[s]].isRay) shares[base] += length;
        });
    }
    return shares.every(Number.isFinite) ? { z, shares } : undefined;
  }
}

function heaviestPoint(atoms: readonly Atom[], shares: readonly number[]): number {
  const ofPoints = shares.map((share, i) => (atoms[i].isRay ? -1 : share));
  return ofPoints.indexOf(Math.max(...ofPoints));
}

function entries({ x }: Outcome): Map<number, number> {
  return new Map(x ? x.index.map((j, p) => [j, x.value[p]]) : []);
}
