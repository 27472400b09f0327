import { defineProblem } from '@molp/core-model';
import { payoffTable } from '@molp/solve';
import { expect, it } from 'vitest';
import { reportAnswer } from '../src/select/report.js';

it('lists the solutions that a stopped choice had met, and counts integer programs as such', async () => {
  const problem = defineProblem({
    variables: [{ name: 'x', upper: 3, integer: true }],
    objectives: [
      { name: 'cost', sense: 'min', terms: { x: 11 } },
      { name: 'gain', sense: 'max', terms: { x: 7 } },
    ],
    constraints: [],
  });
  const stopped = await payoffTable(problem, { timeLimit: 0 });
  const points = [{ y: [22, 14], x: { x: 2 }, unproved: true }];
  const report = reportAnswer(problem, { ...stopped, points }, { payoff: true });
  expect(report).toMatch(/\(\d+ programs?, /);
  expect(report).toMatch(/Feasible solutions:\n[^]*22[^]*14/);
});
