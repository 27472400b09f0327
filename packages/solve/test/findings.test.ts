import { NumericalError, withPartial } from '@molp/core-model';
import { frontFaults, hardProblems, problems, referenceAnswer, setFaults } from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { partialOf, solve } from '../src/index.js';
import { climb } from '../src/recovery/ladder.js';

const problem = problems['thesis (4.2)'];
const whole = await solve(problem);
const valuesOf = ({ vertices }) => vertices.map(({ y }) => y);

/** A result with some of the front's vertices. */
function part(places, stoppedBy) {
  const { format, version, algorithm, objectives, stats } = whole;
  const vertices = places.map((v) => whole.vertices[v]);
  return { format, version, status: 'partial', stoppedBy, algorithm, objectives, vertices, directions: [], stats };
}
const failing = (places, error = new NumericalError('lost')) => ({
  name: 'a step',
  run: () => Promise.reject(withPartial(error, () => part(places, 'failure'))),
});

describe('a later step keeps what earlier ones found', () => {
  it('when it is stopped', async () => {
    const stopped = { name: 'the last', run: async () => part([1], 'time-limit') };
    const result = await climb(problem, {}, [failing([0, 3]), failing([]), stopped], 'none');
    expect([result.stoppedBy, valuesOf(result)]).toEqual(['time-limit', valuesOf(part([0, 1, 3]))]);
  });

  it.each([new NumericalError('lost again'), new Error('crashed')])('when it throws %s', async (last) => {
    const error = await climb(problem, {}, [failing([2, 3]), failing([0, 1, 2], last)], 'none').catch(
      (thrown) => thrown,
    );
    expect([error, valuesOf(partialOf(error))]).toEqual([last, valuesOf(whole)]);
  });

  it('when exact arithmetic is stopped over a grave doubt', async () => {
    const controller = new AbortController();
    const doubt = { reason: 'far apart', grave: true };
    const doubted = { name: 'the first', run: async () => (controller.abort(), { ...whole, doubt }) };
    const result = await climb(problem, { signal: controller.signal }, [doubted], 'replaces');
    expect(result).toMatchObject({ status: 'partial', stoppedBy: 'signal', doubt, vertices: whole.vertices });
    expect([result.gap, frontFaults(problem, result)]).toEqual([undefined, []]);
  });

  it('when exact arithmetic refutes it: the vertices that are right', async () => {
    const hard = hardProblems['three penalties of 1e8'];
    const found = partialOf(await solve(hard, { algorithm: 'dual-boa' }).catch((error) => error));
    const faults = setFaults('vertex', valuesOf(found), referenceAnswer(hard).vertices, [1e-6, 1e-6, 1e-6]);
    expect([found.vertices.length, faults.filter((fault) => !fault.startsWith('missing'))]).toEqual([8, []]);
  });
});

it("goes by an error's type, and not by its words", async () => {
  const worded = await climb(problem, {}, [failing([], new NumericalError('it overflows'))], 'judges').catch(
    (error) => error,
  );
  expect(worded.message).toContain('--exact');
});
