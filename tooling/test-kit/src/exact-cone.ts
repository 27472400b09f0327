// Textbook double description on integers of any size. It is slow, exact, and shares no code with the solvers.

export type Vector = readonly bigint[];

export interface ExactRay {
  readonly vector: Vector;
  /** Bit `i` is set if the ray lies on inequality `i`. */
  readonly tight: bigint;
}

export const product = (a: Vector, b: Vector): bigint => a.reduce((sum, entry, i) => sum + entry * b[i], 0n);
export const negated = (vector: Vector): Vector => vector.map((entry) => -entry);
const abs = (value: bigint): bigint => (value < 0n ? -value : value);
export const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? abs(a) : gcd(b, a % b));

/** The shortest integer vector in the same direction. */
export function primitive(vector: Vector): Vector {
  const divisor = vector.reduce(gcd, 0n) || 1n;
  return vector.map((entry) => entry / divisor);
}

/** Integers in the same proportions as the decimals that print the numbers. */
export function integers(numbers: readonly number[]): bigint[] {
  const decimals = numbers.map((value) => {
    const [mantissa, exponent] = value.toExponential().split('e');
    const [whole, fraction = ''] = mantissa.split('.');
    return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
  });
  const least = Math.min(...decimals.map(({ exponent }) => exponent));
  return decimals.map(({ digits, exponent }) => digits * 10n ** BigInt(exponent - least));
}

/** `numerator / denominator` as a double, for integers that may be too large for one. */
export function ratio(numerator: bigint, denominator: bigint): number {
  const shift = 70 + abs(denominator).toString(2).length - abs(numerator).toString(2).length;
  return Number((numerator << BigInt(shift)) / denominator) / 2 ** shift;
}

/** Whether two rays span a face: no third lies on all the inequalities that both do. */
export function areAdjacent(a: ExactRay, b: ExactRay, rays: readonly ExactRay[]): boolean {
  const common = a.tight & b.tight;
  return !rays.some((third) => third !== a && third !== b && (third.tight & common) === common);
}

/** The lines and extreme rays of `{ r : normal · r >= 0 for each normal }`. */
export function exactCone(normals: readonly Vector[], dimension: number): { rays: ExactRay[]; lines: Vector[] } {
  let lines: Vector[] = Array.from({ length: dimension }, (_, i) =>
    Array.from({ length: dimension }, (__, k) => BigInt(i === k)),
  );
  let rays: ExactRay[] = [];
  normals.forEach((normal, i) => {
    const bit = 1n << BigInt(i);
    const meet = (inside: Vector, other: Vector): Vector => {
      const [a, b] = [product(normal, inside), product(normal, other)];
      return primitive(other.map((entry, k) => a * entry - b * inside[k]));
    };
    const crossing = lines.find((line) => product(normal, line) !== 0n);
    if (crossing) {
      const half = product(normal, crossing) > 0n ? crossing : negated(crossing);
      lines = lines.filter((line) => line !== crossing).map((line) => meet(half, line));
      rays = rays.map(({ vector, tight }) => ({ vector: meet(half, vector), tight: tight | bit }));
      rays.push({ vector: half, tight: bit - 1n });
      return;
    }
    const inside = rays.filter(({ vector }) => product(normal, vector) > 0n);
    const outside = rays.filter(({ vector }) => product(normal, vector) < 0n);
    const on = rays.filter(({ vector }) => product(normal, vector) === 0n);
    const met = inside.flatMap((a) =>
      outside
        .filter((b) => areAdjacent(a, b, rays))
        .map((b) => ({ vector: meet(a.vector, b.vector), tight: a.tight & b.tight })),
    );
    rays = [...inside, ...[...on, ...met].map(({ vector, tight }) => ({ vector, tight: tight | bit }))];
  });
  return { rays, lines };
}
