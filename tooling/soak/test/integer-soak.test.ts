import { InputError, NumericalError } from '@molp/core-model';
import { solve } from '@molp/solve';
import { expect, it } from 'vitest';
import { integerSoak, type Caller } from '../src/integer-soak.js';

/** A problem in decimals whose hull has several vertices. */
const SEED = 12;

it('tells right, wrong, loud and slow answers apart', async () => {
  const altered =
    (fields) =>
    async ({ problem }) => ({ ...(await solve(problem)), recovery: undefined, nadir: undefined, ...fields });
  const callers: Caller[] = [
    altered({}),
    altered({ vertices: [], doubt: { reason: 'hard', grave: true } }),
    () => Promise.reject(new InputError('options', 'refused')),
    () => Promise.reject(new NumericalError('too hard')),
    altered({ status: 'partial', stoppedBy: 'time-limit' }),
    altered({ stats: { seconds: 6 } }),
    () => Promise.resolve(undefined),
  ];
  const verdicts = [];
  for (const caller of callers)
    for await (const { verdict } of integerSoak([SEED], ['hull'], caller)) verdicts.push(verdict);
  expect(verdicts).toEqual(['right', 'wrong', 'wrong', 'loud', 'slow', 'slow', 'slow']);
});
