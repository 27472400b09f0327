import { describe, expect, it } from 'vitest';
import { fromMatrices, NormalForm, runSolver } from '../src/index.js';

const problem = fromMatrices({
  C: [
    [4e6, 1e6, 5],
    [1e-3, 2e-3, 0],
  ],
  sense: ['max', 'min'],
  constants: [10, 0],
  lower: [0, 0, 2],
  upper: [1e30, 1, 2],
});

describe('the normal form', () => {
  const form = new NormalForm(problem, true);

  it("takes a solution back to the user's senses, units and constants", () => {
    const outcome = form.outcome(Float64Array.of(3, 0, 2));
    expect(outcome.y[0]).toBeLessThan(0);
    expect(form.userPoint(outcome)).toEqual({ y: [12_000_020, 0.003], x: { x1: 3, x3: 2 } });
    expect(form.userDirection(form.outcome(Float64Array.of(0, 2, 0)))).toEqual({ y: [1, 2e-9], x: { x2: 1e-6 } });
  });

  it('takes an inequality back too', () => {
    const { y } = form.outcome(Float64Array.of(3, 0, 2));
    expect(form.userFacet([1, 0], y[0])).toEqual({ normal: [-1, 0], offset: -12_000_020 });
  });

  it('treats 1e30 as no bound', () => {
    expect([...form.program.columnUpper]).toEqual([Infinity, 1, 2]);
  });

  it('keeps a variable named __proto__ as an ordinary key', () => {
    const odd = new NormalForm(fromMatrices({ C: [[1]], variableNames: ['__proto__'] }), true);
    expect(JSON.stringify(odd.userPoint(odd.outcome(Float64Array.of(2))).x)).toBe('{"__proto__":2}');
  });
});

describe('runSolver', () => {
  function endless(log = []) {
    return (form, run) => {
      const model = run.load(
        { name: 'stub', load: () => ({ pivots: 3, solve: () => 'paused', dispose: () => log.push('disposed') }) },
        form.program,
      );
      return { solve: () => run.solve(model), partial: () => ({ gap: 2 }), progress: () => ({ vertices: 1 }) };
    };
  }

  it('stops inside an LP that never ends, and disposes of it', async () => {
    const log = [];
    const result = await runSolver('stub', problem, { timeLimit: 0.01 }, endless(log));
    expect(result).toMatchObject({
      status: 'partial',
      stoppedBy: 'time-limit',
      gap: 2,
      vertices: [],
      stats: { lps: 1, pivots: 3 },
    });
    expect(log).toEqual(['disposed']);
  });

  it('lets a timer abort it', async () => {
    expect(await runSolver('stub', problem, { signal: AbortSignal.timeout(5) }, endless())).toMatchObject({
      stoppedBy: 'signal',
    });
  });

  it('passes on what onProgress throws', async () => {
    const onProgress = () => {
      throw new Error('mine');
    };
    await expect(runSolver('stub', problem, { onProgress }, endless())).rejects.toThrow('mine');
  });

  it('refuses integer variables for a method that would ignore them', async () => {
    await expect(runSolver('stub', fromMatrices({ C: [[1]], integer: true }), {}, endless())).rejects.toThrow(
      /stub cannot keep "x1" whole.*--relax/,
    );
  });
});
