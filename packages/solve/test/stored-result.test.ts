import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fromMatrices, representatives, select, solve } from '../src/index.js';

const stored = JSON.parse(readFileSync(new URL('result-v1.json', import.meta.url), 'utf8'));
const workshop = fromMatrices({
  sense: 'max',
  C: [
    [190, 70, 30],
    [1, 3, 5],
  ],
  A: [
    [3, 1, 1],
    [4, 3, 1],
    [2, 1, 2],
  ],
  b: [60, 120, 70],
});
const rounded = (value) =>
  JSON.parse(
    JSON.stringify(value, (key, entry) =>
      key === 'stats' || key === 'weights' ? undefined : typeof entry === 'number' ? +entry.toFixed(8) : entry,
    ),
  );

it('still gives every field of a version 1 result', async () => {
  expect(rounded(await solve(workshop))).toMatchObject(rounded(stored));
});

it('still chooses from a stored version 1 result', async () => {
  expect(rounded((await select(workshop, { among: stored })).preferred.y)).toEqual([3960, 84]);
  expect(rounded(representatives(stored, 2).map(({ y }) => y))).toEqual([
    [2920, 192],
    [3960, 84],
  ]);
});
