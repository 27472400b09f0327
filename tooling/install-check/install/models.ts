// The problems that installed packages are given.
import type { Result } from '@molp/core-model';
import { writeJson } from '@molp/io/json';
import { denseProblem } from '@molp/test-kit';

export const WORKSHOP = {
  variables: [{ name: 'tables' }, { name: 'shelves', upper: 30 }],
  objectives: [
    { name: 'profit', sense: 'max', terms: { tables: 190, shelves: 30 } },
    { name: 'offcuts', sense: 'max', terms: { tables: 1, shelves: 5 } },
  ],
  constraints: [{ name: 'saw', terms: { tables: 3, shelves: 1 }, upper: 60 }],
};

/** The hull of its front has a vertex, (2, 1), that its relaxation lacks. */
export const WHOLE = {
  variables: ['a', 'b'].map((name) => ({ name, integer: true })),
  objectives: ['a', 'b'].map((name) => ({ name, sense: 'max', terms: { [name]: 1 } })),
  constraints: [{ name: 'room', terms: { a: 2, b: 3 }, upper: 7 }],
};
export const WHOLE_FRONT = [
  [0, 2],
  [2, 1],
  [3, 0],
];

/** Within this, each LP is far from the last and so is slow, which is when workers start. */
export const GAP = 0.002;

const digest = ({ status, ideal, relativeGap, stats }) => ({
  status,
  workers: stats.workers,
  withinGap: relativeGap <= GAP,
  ideal: ideal.map((best) => best.toPrecision(9)),
});

/** One front on two threads and on one. On a fast machine a run may need no worker; a larger one follows. */
export async function onThreads(solve: (model: string, threads: number, gap: number) => Promise<Result>) {
  for (let rows = 400; ; rows += 200) {
    const model = writeJson(denseProblem(3, rows, 2 * rows, 2)).text;
    const shared = digest(await solve(model, 2, GAP));
    if (shared.workers || rows >= 1000) return { shared, alone: digest(await solve(model, 1, GAP)) };
  }
}
