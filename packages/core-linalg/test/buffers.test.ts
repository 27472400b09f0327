import { expect, it } from 'vitest';
import { loadWasm, smallVector } from '../src/index.js';

it('hands out small vectors that are zero and do not overlap', () => {
  const lengths = Array.from({ length: 700 }, (_, i) => (i === 300 ? 5000 : i % 7));
  const vectors = lengths.map((length, i) => smallVector(length).map((zero) => zero + i));
  const filled = lengths.map((length, i) => smallVector(length).fill(i));
  const expected = lengths.map((length, i) => new Float64Array(length).fill(i));
  expect([vectors, filled]).toEqual([expected, expected]);
});

/** A module whose function `f` returns 7. */
const SEVEN = Buffer.from('0061736d010000000105016000017f03020100070501016600000a0601040041070b', 'hex');

it('loads a module from base64, with the memory that is asked for', () => {
  const wasm = loadWasm(SEVEN.toString('base64'), 200_000);
  const first = wasm.reserve(0);
  expect([wasm.exports.f(), wasm.reserve(200_000) === first]).toEqual([7, true]);
  expect(wasm.reserve(1e6).byteLength).toBeGreaterThanOrEqual(1e6);
});
