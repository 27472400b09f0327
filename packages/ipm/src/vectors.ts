/** `from + length · direction`. */
export function moved(from: Float64Array, length: number, direction: Float64Array): Float64Array {
  const to = new Float64Array(from.length);
  for (let j = 0; j < to.length; j++) to[j] = from[j] + length * direction[j];
  return to;
}

/** The sum of at least one vector, each times its weight. */
export function combination(weights: ArrayLike<number>, vectors: readonly Float64Array[]): Float64Array {
  return vectors.reduce((sum, vector, k) => moved(sum, weights[k], vector), new Float64Array(vectors[0].length));
}

/** How far non-negative values can change along a direction before one reaches 0. */
export function stepToZero(values: Float64Array, change: Float64Array): number {
  let step = Infinity;
  for (let j = 0; j < values.length; j++) if (change[j] < 0) step = Math.min(step, -values[j] / change[j]);
  return step;
}
