import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne } from 'pure-rand/generator/mersenne';

/** Whole numbers between two ends, both included. A change in this stream would change every generated problem. */
export function integerStream(seed: number): (least: number, most: number) => number {
  const generator = mersenne(seed);
  return (least, most) => uniformInt(generator, least, most);
}
