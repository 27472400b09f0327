import type { Problem } from './problem.js';

/** 64 bits of hash over all that decides the front. Names do not. It is part of stored formats, and must not change. */
export function fingerprint({ variables, constraints, objectives, A, C, cone }: Problem): string {
  return hashOf([
    variables.flatMap(({ lower, upper, integer }) => [lower, upper, integer ? 1 : 0]),
    constraints.flatMap(({ lower, upper }) => [lower, upper]),
    objectives.flatMap(({ sense, constant }) => [sense === 'max' ? -1 : 1, constant]),
    ...[A, C].flatMap(({ start, index, value }) => [start, index, value]),
    ...(cone ? [[cone.kind === 'dual' ? 1 : 0, ...cone.vectors.flat()]] : []),
  ]);
}

export function hashOf(lists: readonly ArrayLike<number>[]): string {
  const bytes = new DataView(new ArrayBuffer(8));
  let [first, second] = [1, 2];
  for (const numbers of lists) {
    for (let i = -1; i < numbers.length; i++) {
      bytes.setFloat64(0, i < 0 ? numbers.length : numbers[i] + 0);
      first = Math.imul(first ^ bytes.getInt32(0), 0x9e3779b1);
      first ^= first >>> 15;
      second = Math.imul(second ^ bytes.getInt32(4) ^ first, 0x85ebca6b);
      second ^= second >>> 13;
      first = (first + second) | 0;
    }
  }
  return [first, second].map((word) => (word >>> 0).toString(16).padStart(8, '0')).join('');
}
