import { NumericalError, type LpEngine, type LpModel, type SearchLimits } from '@molp/core-model';
import { describe, expect, it } from 'vitest';
import { branchAndBound } from '../src/index.js';
import { SharedModel, type Rival } from '../src/internal.js';
import {
  costsOf,
  dot,
  drawing,
  enumerate,
  hardKnapsack,
  incumbentOf,
  knapsackOptimum,
  leastOf,
  load,
  optimumFaults,
  randomProgram,
  solutionFaults,
  solutionOf,
  type Program,
} from './programs.js';

/** A rival that a test steers, and that records what it is asked. A second branch and bound does its searches. */
class MockRival implements Rival {
  seconds = 0;
  ready = true;
  /** Takes the place of its solves. */
  answer: LpModel['solve'] | undefined;
  loads = 0;
  solves = 0;
  disposed = 0;
  readonly limits: SearchLimits[] = [];
  readonly winners: string[] = [];

  allowance(): number {
    return this.seconds;
  }

  hear(winner: string): void {
    this.winners.push(winner);
  }

  engineFor(): LpEngine | undefined {
    const load: LpEngine['load'] = (program) => {
      const model = branchAndBound.load(program);
      const [solve, limitSearch] = [model.solve.bind(model), model.limitSearch.bind(model)];
      this.loads++;
      model.solve = (...controls) => (this.solves++, (this.answer ?? solve)(...controls));
      model.limitSearch = (limits) => (this.limits.push(limits), limitSearch(limits));
      model.dispose = () => void this.disposed++;
      return model;
    };
    return this.ready ? { name: 'rival', solvesIntegers: true, load } : undefined;
  }
}

function share(program: Program, settings: Partial<MockRival> = {}): { model: LpModel; rival: MockRival } {
  const rival = Object.assign(new MockRival(), settings);
  return { rival, model: load(program, (arrays) => new SharedModel(arrays, rival)) };
}

const failing = (error: Error) => (): never => {
  throw error;
};

const ONES = [1, 1, 1];
const small = (): Program => randomProgram(drawing(3), 'general');
const knapsack = hardKnapsack(0);
const optimum = knapsackOptimum(knapsack, knapsack.C[0]);

/** A search of the knapsack that branch and bound has paused with a solution, and whose allowance has just run out. */
function midSearch(): { model: LpModel; rival: MockRival; incumbent: number[] } {
  const { model, rival } = share(knapsack, { seconds: Infinity });
  model.setWeights(Float64Array.of(1, 0));
  let incumbent: number[] | undefined;
  while (!(incumbent = incumbentOf(model, knapsack))) expect(model.solve(() => true)).toBe('paused');
  rival.seconds = 0;
  return { model, rival, incumbent };
}

describe('a shared model', () => {
  it('loads no rival within its allowance', () => {
    const { model, rival } = share(small(), { seconds: Infinity });
    expect(optimumFaults(model, small(), ONES)).toEqual([]);
    expect([rival.loads, rival.winners]).toEqual([0, ['own']]);
  });

  it('hands over at once without an allowance, and frees the rival in the end', () => {
    const { model, rival } = share(small());
    expect(optimumFaults(model, small(), ONES)).toEqual([]);
    model.dispose();
    expect([rival.solves, rival.winners, rival.disposed]).toEqual([1, ['rival'], 1]);
  });

  it('gives both sides every change, made before or after the rival is loaded', () => {
    const draw = drawing(5);
    const program = small();
    const { model, rival } = share(program);
    const optima = new Set<number>();
    const turns = Array.from({ length: 30 }, (_, turn) => (turn % 3 ? 'rival' : 'own'));
    for (const turn of turns) {
      const [weights, j] = [ONES.map(() => draw(0, 4)), draw(0, 4)];
      rival.seconds = turn === 'own' ? Infinity : 0;
      model.setWeights(Float64Array.from(weights));
      model.setColumnBounds(j, ...(program.columns[j] = [draw(-2, 0), draw(0, 2)]));
      model.setRowBounds(0, ...(program.rows[0] = [draw(-9, 0), draw(0, 9)]));
      expect(optimumFaults(model, program, weights)).toEqual([]);
      optima.add(leastOf(enumerate(program), costsOf(program, weights)));
    }
    expect([rival.loads, rival.winners]).toEqual([1, turns]);
    expect(optima.size).toBeGreaterThan(10);
  });

  it('passes its best solution on in mid-search', () => {
    const { model, rival, incumbent } = midSearch();
    expect(model.solve()).toBe('optimal');
    expect(rival.limits.map(({ start }) => [...start])).toEqual([incumbent]);
    expect(solutionFaults(knapsack, solutionOf(model, knapsack))).toEqual([]);
    expect([dot(knapsack.C[0], solutionOf(model, knapsack)), rival.winners]).toEqual([optimum, ['rival']]);
  });

  it('keeps its own solution and bound while the rival has none', () => {
    const { model, rival, incumbent } = midSearch();
    const bound = model.readBound();
    rival.answer = () => 'paused';
    expect([model.solve(), rival.solves]).toEqual(['paused', 1]);
    expect([incumbentOf(model, knapsack), model.readBound()]).toEqual([incumbent, bound]);
    expect(bound).toBeGreaterThan(-Infinity);
  });

  it.each([
    ['settles the first level anew', undefined, 'rival'],
    ['finds no optimum of the first level is dropped', () => 'infeasible' as const, 'own'],
  ])('in a tie-break, a rival that %s', (_, answer, winner) => {
    const { model, rival } = share(knapsack, { seconds: Infinity, answer });
    model.setWeights(Float64Array.of(1, 0));
    expect(model.solve()).toBe('optimal');
    rival.seconds = 0;
    model.breakTies(Float64Array.of(0, 1));
    expect([model.solve(), rival.winners]).toEqual(['optimal', ['own', winner]]);
    const inOrder = costsOf(knapsack, [1000, 1]);
    expect(dot(inOrder, solutionOf(model, knapsack))).toBe(knapsackOptimum(knapsack, inOrder));
  });

  it('takes a search back for good after a NumericalError, and offers the next one again', () => {
    const { model, rival } = midSearch();
    rival.answer = failing(new NumericalError('no status'));
    while (model.solve(() => true) === 'paused');
    expect([dot(knapsack.C[0], solutionOf(model, knapsack)), rival.solves]).toEqual([optimum, 1]);

    rival.answer = undefined;
    model.setWeights(Float64Array.of(0, 1));
    expect([model.solve(), rival.winners]).toEqual(['optimal', ['own', 'rival']]);
    expect(dot(knapsack.C[1], solutionOf(model, knapsack))).toBe(knapsackOptimum(knapsack, knapsack.C[1]));
  });

  it('lets any other error of the rival through', () => {
    const { model } = share(small(), { answer: failing(new RangeError('out of memory')) });
    expect(() => model.solve()).toThrow('out of memory');
  });

  it('finishes alone if the rival is never ready', () => {
    const { model, rival } = midSearch();
    rival.ready = false;
    while (model.solve(() => true) === 'paused');
    expect([dot(knapsack.C[0], solutionOf(model, knapsack)), rival.winners]).toEqual([optimum, ['own']]);
  });

  it('asks again for a rival that was not ready', () => {
    const { model, rival } = share(knapsack, { ready: false });
    model.setWeights(Float64Array.of(1, 0));
    expect(model.solve(() => true)).toBe('paused');
    rival.ready = true;
    expect([model.solve(), rival.winners]).toEqual(['optimal', ['rival']]);
  });

  describe.each([
    ['its own side', Infinity],
    ['the rival', 0],
  ])('on %s', (_, seconds) => {
    const cutoff = leastOf(enumerate(small()), costsOf(small(), ONES)) - 1;

    it('holds limits for one solve', () => {
      const { model } = share(small(), { seconds });
      model.limitSearch({ cutoff });
      expect(model.solve()).toBe('infeasible');
      expect(optimumFaults(model, small(), ONES)).toEqual([]);
    });

    it('holds limits that are given again, even as the same object', () => {
      const { model } = share(small(), { seconds });
      const limits = { cutoff };
      const statuses = [{ cutoff }, limits, limits].map((each) => (model.limitSearch(each), model.solve()));
      expect(statuses).toEqual(['infeasible', 'infeasible', 'infeasible']);
    });
  });
});
