import { seededRandom } from '@molp/core-linalg';
import { problems, sampleProblems, solutionFaults } from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { interactiveAsimolp, type Answer, type DecisionMaker, type Question } from '../src/index.js';
import { answerFaults } from './answer-faults.js';

const polygon = problems['thesis (3.1)'];
/** On the front 6 y1 + 10 y2 = -60, this is highest at (-95/17, -45/17), which is 16 / √34 from the ideal. */
const nearIdeal = ([y1, y2]: readonly number[]): number => -Math.hypot(y1 + 7, y2 + 5);
const LEAST_DISTANCE = 16 / Math.sqrt(34);

describe('with a utility function', () => {
  it('ends at its maximum', async () => {
    const result = await interactiveAsimolp(polygon, { utility: nearIdeal });
    expect(answerFaults(polygon, result)).toEqual([]);
    expect(result.preferred?.y).toEqual([expect.closeTo(-95 / 17, 3), expect.closeTo(-45 / 17, 3)]);
  });

  it('ends at the best vertex if it is linear', async () => {
    const result = await interactiveAsimolp(problems['thesis (5.1)'], { utility: ([y1, y2]) => -y1 - y2 });
    expect(result.preferred?.y).toEqual([expect.closeTo(-15, 4), expect.closeTo(-16, 4)]);
  });

  it('ends efficient even if it rewards the worse', async () => {
    expect(answerFaults(polygon, await interactiveAsimolp(polygon, { utility: ([y1]) => y1 }))).toEqual([]);
  });

  it('refuses a value that is no number', async () => {
    await expect(interactiveAsimolp(polygon, { utility: () => NaN })).rejects.toMatchObject({
      field: 'options.utility',
    });
  });
});

describe('with a decision maker', () => {
  it.each([
    ['chooses', (scores: number[]): Answer => ({ choice: scores.indexOf(Math.max(...scores)) })],
    ['scores', (scores: number[]): Answer => ({ scores })],
  ])('closes in on what one who %s likes best', async (_, answer) => {
    const decisionMaker: DecisionMaker = async ({ candidates }) => answer(candidates.map(({ y }) => nearIdeal(y)));
    const { preferred } = await interactiveAsimolp(polygon, { decisionMaker });
    expect(preferred?.distance).toBeLessThan(1.01 * LEAST_DISTANCE);
  });

  it('names the candidates, goes to the chosen one, and finishes at a point that beats it', async () => {
    const asked: Question[] = [];
    const decisionMaker: DecisionMaker = (question) => (asked.push(question) === 1 ? { choice: 2 } : 'finish');
    const { preferred } = await interactiveAsimolp(polygon, { decisionMaker });
    const [first, second] = asked.map(({ candidates }) => candidates);
    const steps = [
      { kind: 'step', objective: 'y1' },
      { kind: 'step', objective: 'y2' },
    ];
    expect(asked.map(({ round }) => round)).toEqual([1, 2]);
    expect(first).toMatchObject([{ kind: 'current' }, ...steps]);
    expect(second).toMatchObject([{ kind: 'current', y: first[2].y }, ...steps, { kind: 'boundary' }]);
    expect(first[2].y[1]).toBeLessThan(first[0].y[1]);
    expect(preferred?.y.map((value, k) => value < first[2].y[k])).toEqual([true, true]);
  });

  it('shows only feasible candidates and ends efficient, whatever the answers', async () => {
    const random = seededRandom(1);
    for (const [i, problem] of sampleProblems(150, 4).entries()) {
      const faults: string[] = [];
      const decisionMaker: DecisionMaker = ({ round, candidates }) => {
        faults.push(...candidates.flatMap((candidate) => solutionFaults(problem, candidate)));
        if (round > 8) return 'finish';
        return round % 2 ? { choice: Math.floor(random() * candidates.length) } : { scores: candidates.map(random) };
      };
      faults.push(...answerFaults(problem, await interactiveAsimolp(problem, { decisionMaker })));
      expect(faults, `problem ${i}`).toEqual([]);
    }
  });

  it('withdraws an open question when it is aborted, and returns where it was', async () => {
    const controller = new AbortController();
    let open: Question | undefined;
    const decisionMaker: DecisionMaker = (question) => {
      if (question.round === 1) return { choice: 1 };
      open = question;
      controller.abort();
      return new Promise(() => {});
    };
    const result = await interactiveAsimolp(polygon, { decisionMaker, signal: controller.signal });
    expect(result).toMatchObject({ status: 'partial', stoppedBy: 'signal', ideal: [-7, -5] });
    expect(result.lastIterate?.x).toEqual(open?.candidates[0].x);
    expect([result.path?.length, result.vertices.length, result.preferred]).toEqual([2, 2, undefined]);
    expect(open?.signal.aborted).toBe(true);
  });

  it.each([[1], [null], [{ choice: 3 }], [{ scores: [1, 2] }], [{ scores: [1, 2, NaN] }], [{ choice: 1, scores: [] }]])(
    'refuses the answer %j',
    async (answer) => {
      const run = interactiveAsimolp(polygon, { decisionMaker: () => answer as Answer });
      await expect(run).rejects.toMatchObject({ name: 'InputError', field: 'options.decisionMaker' });
    },
  );

  it('passes on its failure', async () => {
    const decisionMaker = (): Promise<Answer> => Promise.reject(new Error('gone home'));
    await expect(interactiveAsimolp(polygon, { decisionMaker })).rejects.toThrow('gone home');
  });
});

it('needs exactly one source of preferences', async () => {
  const both = { utility: nearIdeal, decisionMaker: (): Answer => 'finish' };
  await expect(interactiveAsimolp(polygon)).rejects.toMatchObject({ field: 'options.decisionMaker' });
  await expect(interactiveAsimolp(polygon, both)).rejects.toMatchObject({ field: 'options.utility' });
});
