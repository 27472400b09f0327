import type { Point, Problem, Result } from '@molp/core-model';

/** A coordinate is right if it is off by at most this share of itself and its objective's constant… */
const OF_VALUE = 1e-9;
/** …plus this share of the largest value of that coordinate. */
const OF_LARGEST = 1e-14;

/** How an answer in floating point differs from the exact one by more than rounding, if it does. */
export function difference(answer: Result, proof: Result, { objectives }: Problem): string | undefined {
  if (answer.status !== proof.status) return `the status ${answer.status}, but it is ${proof.status}`;
  if (answer.lines?.length !== proof.lines?.length) return 'a wrong number of lines';
  const constants = objectives.map(({ constant }) => Math.abs(constant));
  // MSA lists efficient extreme points, among which the vertices must be. If the feasible set holds lines there are none.
  if (answer.algorithm === 'msa') {
    const { points = [] } = answer;
    return 'feasibleLines' in answer || covers(points, proof.vertices, constants) ? undefined : 'too few points';
  }
  for (const list of ['vertices', 'directions', 'facets'] as const) {
    const [found, wanted] = [answer[list]?.length, proof[list]?.length];
    if (found !== undefined && wanted !== undefined && found !== wanted) return `${found} ${list} of ${wanted}`;
  }
  if (!covers(answer.vertices, proof.vertices, constants)) return 'an inaccurate vertex';
  return covers(answer.directions, proof.directions, []) ? undefined : 'an inaccurate direction';
}

/** Stricter than `difference`, to which values that are whole steps apart can be the same beside a penalty. */
export function haveSameVertices({ vertices }: Result, proof: Result): boolean {
  const isSame = ({ y }: Point, twin: Point): boolean =>
    y.every((value, k) => Math.abs(value - twin.y[k]) <= OF_LARGEST * Math.abs(value));
  return vertices.length === proof.vertices.length && vertices.every((vertex, v) => isSame(vertex, proof.vertices[v]));
}

/** Whether each wanted point has a twin of its own among those found. */
function covers(found: readonly Point[], wanted: readonly Point[], constants: readonly number[]): boolean {
  const largest = wanted[0]?.y.map((_, k) => wanted.reduce((most, { y }) => Math.max(most, Math.abs(y[k])), 0));
  const left = found.map(({ y }) => y);
  return wanted.every(({ y }) => {
    const room = y.map((value, k) => OF_VALUE * (Math.abs(value) + (constants[k] ?? 0)) + OF_LARGEST * largest[k]);
    // Both lists are sorted, so the twin is among the first that are left.
    const twin = left.findIndex((other) => other.every((value, k) => Math.abs(value - y[k]) <= room[k]));
    return twin >= 0 && left.splice(twin, 1).length > 0;
  });
}
