import { problems } from '@molp/test-kit';
import { describe, expect, it, onTestFinished } from 'vitest';
import { SOLVERS } from '../src/algorithms.js';
import { ALGORITHMS, COMMON_OPTIONS } from '../src/catalogue/algorithms.js';
import { algorithms, solve } from '../src/index.js';
import { algorithmsTaking, optionRows } from '../src/internal.js';

const problem = problems['thesis (4.2)'];
const failureOf = (run) => run.then(() => undefined).catch((error) => error);

it.each(Object.entries(ALGORITHMS))("lists exactly the options that %s's own check accepts", async (name, row) => {
  const solver = await SOLVERS[name]();
  const { reason } = await failureOf(solver(problem, { unheardOf: 1 }));
  const accepted = reason.split('it takes ')[1].split(', ');
  // These never reach an algorithm's package: `solve` relaxes the problem, makes a pool of the threads, and chooses
  // the method by `all` and `points`.
  const ofSolve = ['relax', 'threads', 'all', 'points'];
  const listed = [...COMMON_OPTIONS, ...row.options].filter((option) => !ofSolve.includes(option));
  expect(accepted.sort()).toEqual(listed.sort());
});

it('has no option that no algorithm takes', () => {
  expect(optionRows.filter(([option]) => algorithmsTaking(option).length === 0)).toEqual([]);
});

it('names each flag after its option', () => {
  const flagged = optionRows.filter(([, { flag }]) => flag);
  const optionOf = (usage) => /^--(?:no-)?(\S+)/.exec(usage)[1].replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  expect(flagged.map(([, { flag }]) => optionOf(flag.usage))).toEqual(flagged.map(([option]) => option));
});

describe('solve', () => {
  it.each([
    [{ algorithm: 'psa', eps: 1 }, 'options.eps: does not apply to psa, only to auto, boa and dual-boa'],
    [{ algorithm: 'nsga2', runners: 3 }, 'options.runners: does not apply to nsga2, only to moppa'],
    [{ faces: false }, 'options.faces: does not apply to auto, only to msa and emsa'],
    [{ exact: true, faces: true }, 'options.faces: does not apply to auto, only to msa and emsa'],
    [{ certificate: true }, 'options.certificate: applies only together with exact'],
    [
      { algorithm: 'msa', exact: true, certificate: true },
      'options.exact: proves a front, so it goes with auto, boa, dual-boa and psa, and not with msa',
    ],
    [
      { algorithm: 'moppa', engine: 'highs' },
      'options.engine: a name does not apply to moppa, only to auto, boa, dual-boa, asimolp, dual-asimolp and interactive-asimolp',
    ],
    [
      { algorithm: 'msa', toString: 1 },
      'options.toString: is not an option of msa, which takes faces, start, timeLimit, memoryLimit, solutions, relax, signal and onProgress',
    ],
  ])('refuses %j', async (options, message) => {
    await expect(solve(problem, options)).rejects.toMatchObject({ name: 'InputError', message });
  });

  it.each(algorithms)('lets %s be given a seed, threads, and any option as undefined', async (algorithm) => {
    const absent = Object.fromEntries([...optionRows.map(([option]) => [option, undefined]), ['unheardOf', undefined]]);
    const needs = {
      'interactive-asimolp': { utility: ([y]) => -y },
      nsga2: { generations: 2 },
      moppa: { generations: 2 },
    };
    const options = { ...absent, ...needs[algorithm], algorithm, seed: 7, threads: 1, exact: false };
    const { status, search } = await solve(problem, options);
    expect([status, search?.seed]).toEqual(
      ['nsga2', 'moppa'].includes(algorithm) ? ['approximate', 7] : ['solved', undefined],
    );
  });

  it('takes the options of a proof, and a gap of 0 with them', async () => {
    const from = await solve(problem);
    const proof = await solve(problem, { algorithm: 'psa', exact: true, certificate: true, from, eps: 0, gap: 0 });
    expect(proof).toMatchObject({ certified: true, certificate: { format: 'molp-certificate' } });
  });

  it('passes its options to a listed solver that has no row, but for a seed and threads', async () => {
    const received = [];
    SOLVERS.rowless = async () => (model, options) => {
      received.push(options);
      return solve(model);
    };
    algorithms.push('rowless');
    onTestFinished(() => {
      delete SOLVERS.rowless;
      algorithms.pop();
    });
    await solve(problem, { algorithm: 'rowless', depth: 3, eps: 1, seed: 7, threads: 2 });
    expect(received).toEqual([{ depth: 3, eps: 1 }]);
  });
});
