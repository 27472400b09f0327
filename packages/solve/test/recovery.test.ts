import { SharedModel } from '@molp/branch-and-bound/internal';
import { NumericalError } from '@molp/core-model';
import { simplex } from '@molp/simplex';
import { changed, hardProblems, problems, referenceAnswer, strictFaults } from '@molp/test-kit';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { fromMatrices, solve } from '../src/index.js';

vi.mock('@molp/highs', async (original) => {
  const highs = await original();
  return { ...highs, loadHighs: vi.fn(highs.loadHighs) };
});
const { loadHighs } = await import('@molp/highs');

const plain = problems['thesis (4.2)'];
const lost = () => {
  throw new NumericalError('lost');
};
function breakEngines() {
  vi.spyOn(simplex, 'load').mockImplementation(lost);
  loadHighs.mockResolvedValueOnce({ name: 'highs', solvesIntegers: true, load: lost });
}

afterEach(() => vi.restoreAllMocks());

describe.each(Object.entries(hardProblems))('%s', (_, problem) => {
  const reference = referenceAnswer(problem);

  it('is solved by auto, which says how', async () => {
    const result = await solve(problem);
    expect(strictFaults(problem, result, reference)).toEqual([]);
    expect([result.recovery.at(-1).action, result.doubt]).toEqual([expect.stringContaining('exact'), undefined]);
  });

  it.each([['boa'], ['dual-boa'], ['dual-boa', 'highs'], ['psa'], ['emsa']])(
    'is solved by %s itself, or refused with advice',
    async (algorithm, engine) => {
      const outcome = await solve(problem, { algorithm, engine }).then(
        (result) => [result.algorithm, strictFaults(problem, result, reference)],
        (error) => [error.name, error.message.includes('--exact')],
      );
      expect([
        [algorithm, []],
        ['NumericalError', true],
      ]).toContainEqual(outcome);
    },
  );
});

it('leaves an ordinary problem alone', async () => {
  expect(Object.keys(await solve(plain)).filter((key) => key === 'recovery' || key === 'doubt')).toEqual([]);
});

it('replaces a front that lacks a vertex only under auto', async () => {
  const problem = hardProblems['three penalties of 1e8'];
  expect(await solve(problem)).toMatchObject({ algorithm: 'exact', certified: true, vertices: { length: 9 } });
  await expect(solve(problem, { algorithm: 'dual-boa' })).rejects.toThrow('dual-boa found 8 vertices of 9');
  await expect(solve(problem, { engine: 'simplex' })).rejects.toThrow('--exact');
});

it.each(['auto', 'boa', 'psa', 'msa', 'emsa'])('keeps a doubted answer of %s that is right', async (algorithm) => {
  const problem = fromMatrices({
    C: [
      [1e9, 1],
      [-1, -2],
    ],
    upper: 1,
  });
  expect(await solve(problem, { algorithm })).toMatchObject({
    status: 'solved',
    algorithm: algorithm === 'auto' ? 'dual-boa' : algorithm,
    recovery: [{ reason: expect.stringContaining('y1 has terms'), action: 'confirmed in exact arithmetic' }],
  });
});

it('gives the ideal point beside a cost of 1e11', async () => {
  const problem = hardProblems['a cost of 1e11'];
  const { vertices } = referenceAnswer(problem);
  const ideal = [0, 1].map((k) => Math.min(...vertices.map((y) => y[k])));
  expect((await solve(problem)).ideal).toEqual(ideal.map((value) => expect.closeTo(value, 9)));
});

it('goes from one engine to the other, and then to exact arithmetic', async () => {
  breakEngines();
  const result = await solve(plain, { solutions: false });
  expect([result.algorithm, result.vertices.length, result.vertices[0].x]).toEqual(['exact', 4, undefined]);
  expect(result.recovery).toEqual([
    { reason: 'lost', action: 'started again with dual-boa on highs' },
    { reason: 'lost', action: 'started again in exact arithmetic' },
  ]);
});

it('keeps to the time limit while it recovers', async () => {
  breakEngines();
  expect(await solve(plain, { timeLimit: 0 })).toMatchObject({ status: 'partial', stoppedBy: 'time-limit' });
});

it('does not offer exact arithmetic for integer variables', async () => {
  breakEngines();
  vi.spyOn(SharedModel.prototype, 'solve').mockImplementation(lost);
  await expect(solve(fromMatrices({ C: [[1]], integer: true }))).rejects.toThrow(/^lost$/);
});

it('leaves a slight doubt standing where the data are themselves rounded', async () => {
  const { problem } = changed(problems['a large penalty'], ['scaling columns'], 1);
  const { status, doubt, recovery } = await solve(problem);
  expect([status, doubt.reason, recovery]).toEqual(['solved', expect.stringContaining('span a factor'), undefined]);
});

it('gives an approximation with its doubt, and not the exact front in its place', async () => {
  const { status, doubt } = await solve(hardProblems['three penalties of 1e8'], { gap: 0.01 });
  expect([status, doubt.reason]).toEqual(['approximate', expect.stringContaining('too far apart')]);
});

it('settles the doubt of PSA about a region too narrow for it', async () => {
  await expect(solve(hardProblems['a region of weights 1e-10 wide'], { algorithm: 'psa' })).rejects.toThrow(
    'psa found 6 vertices of 7',
  );
});

it('comes to an end where neither engine can solve an LP', async () => {
  const problem = fromMatrices({
    C: [
      [-5, 5, -1, 5, -5],
      [-2, -1, 0, -3, 0],
    ],
    A: [[-1, -2, 2, -2, -5]],
    a: -6,
    b: 4,
    lower: -1e11,
    upper: [8, 9, 1e11, 1e11, 1e11],
  });
  await expect(solve(problem, { algorithm: 'boa' })).rejects.toThrow('--exact');
});
