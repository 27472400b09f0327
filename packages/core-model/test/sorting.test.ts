import fc from 'fast-check';
import { expect, it } from 'vitest';
import { sortedBy } from '../src/index.js';

it('sorts by keys of any size, and keeps equal ones in their order', () => {
  const entry = fc.oneof(
    fc.constantFrom(0, 1, 1 + 2 ** -52, -1e308, 1e308, 5e-324, Infinity),
    fc.double({ noNaN: true }),
  );
  const before = (a, b) => {
    const k = a.findIndex((value, i) => value !== b[i]);
    return k >= 0 && a[k] < b[k];
  };
  const check = (keys) => {
    const placeOf = keys.map(
      (key, i) => keys.filter((other, j) => (j < i ? !before(key, other) : before(other, key))).length,
    );
    const sorted = sortedBy([...keys.keys()], (i) => keys[i]);
    expect([[...sorted.placeOf], placeOf.map((place) => sorted.items[place])]).toEqual([placeOf, [...keys.keys()]]);
  };
  fc.assert(fc.property(fc.array(fc.tuple(entry, entry), { maxLength: 60, size: 'max' }), check), {
    seed: 1,
    numRuns: 200,
  });
});
