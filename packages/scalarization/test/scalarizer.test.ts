import { SparseBuilder } from '@molp/core-linalg';
import { fromMatrices, NormalForm, Run } from '@molp/core-model';
import { simplex } from '@molp/simplex';
import { denseProblem, dualFaults, problems } from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { Scalarizer } from '../src/index.js';
import { extentOf, NormalScalarizer } from '../src/internal.js';

const near = (value) => expect.closeTo(value, 7);
const dense = denseProblem(3, 40, 80, 1);

/** The simplex, counting its models. `change` may alter each. */
function watched(change = () => {}) {
  const engine = { name: 'watched', loaded: 0, disposed: 0 };
  engine.load = (program) => {
    const model = simplex.load(program);
    engine.loaded++;
    model.dispose = () => engine.disposed++;
    change(model);
    return model;
  };
  return engine;
}

describe('a scalarizer', () => {
  it('loads the problem once for weighted sums and once for limits, and stays warm', async () => {
    const engine = watched();
    const scalarizer = new Scalarizer(dense, { engine });
    const first = await scalarizer.weightedSum([1, 1, 1]);
    const again = await scalarizer.weightedSum([1, 1, 1]);
    expect([first.stats.pivots > 10, again.stats.pivots, again.y, engine.loaded]).toEqual([true, 0, first.y, 1]);
    for (const gain of [1, 2, 3]) {
      const { y, stats } = await scalarizer.weightedSum([1, 1, 1], { limits: { y1: first.y[0] + gain / 100 } });
      expect([y[0], stats.pivots < 5]).toEqual([near(first.y[0] + gain / 100), true]);
    }
    await scalarizer.dispose();
    expect([engine.loaded, engine.disposed]).toEqual([2, 2]);
    await expect(scalarizer.weightedSum([1, 1, 1])).rejects.toThrow('has been disposed of');
  });

  it('gives the same answers, in more pivots, on an engine that cannot pass on a basis', async () => {
    const plain = watched((model) => Object.assign(model, { readBasis: undefined, startFrom: undefined }));
    const [cold, warm] = await Promise.all(
      [plain, simplex].map(async (engine) => {
        const scalarizer = new Scalarizer(dense, { engine });
        const { y } = await scalarizer.weightedSum([1, 1, 1]);
        return scalarizer.referencePoint(y.map((value, k) => value + k / 10));
      }),
    );
    expect([cold.y, cold.stats.pivots > warm.stats.pivots]).toEqual([warm.y.map(near), true]);
  });

  it('goes on after a question that was stopped, or that failed', async () => {
    const controller = new AbortController();
    const mishaps = [
      () => (controller.abort(), 'paused'),
      () => {
        throw new Error('broken');
      },
    ];
    const engine = watched((model) => {
      const solve = model.solve.bind(model);
      model.solve = (...limits) => mishaps.shift()?.() ?? solve(...limits);
    });
    const scalarizer = new Scalarizer(dense, { engine });
    expect(await scalarizer.lexicographic(['y2'], { timeLimit: 0 })).toMatchObject({ status: 'stopped' });
    expect(await scalarizer.lexicographic(['y2'], { signal: controller.signal })).toMatchObject({ status: 'stopped' });
    await expect(scalarizer.lexicographic(['y2'])).rejects.toThrow('broken');
    const fresh = await new Scalarizer(dense).lexicographic(['y2']);
    expect((await scalarizer.lexicographic(['y2'])).y).toEqual(fresh.y.map(near));
  });

  it.each([
    [1, 'optimal'],
    [Infinity, 'NumericalError'],
  ])('solves again for a solution that breaks a row: after %f such, %s', async (spoilt, outcome) => {
    const engine = watched((model) => {
      const read = model.readSolution.bind(model);
      model.readSolution = (x) => (read(x), spoilt-- > 0 && x.fill(1e3));
    });
    const ending = await new Scalarizer(dense, { engine }).weightedSum([1, 2, 3]).catch((error) => error);
    expect(ending.status ?? ending.name).toBe(outcome);
  });

  it('gives only y unless more is asked for', async () => {
    expect(Object.keys(await new Scalarizer(dense).weightedSum({ y2: 1 }))).toEqual(['status', 'y', 'stats']);
  });

  it.each([
    [(s) => s.weightedSum([1, 1]), 'weights: expected 3 numbers'],
    [(s) => s.weightedSum([1, -1, 0]), 'weights: expected a finite number of at least 0 for y2'],
    [(s) => s.weightedSum({}), 'weights: at least one must be above 0'],
    [(s) => s.weightedSum(3), 'weights: expected an array'],
    [(s) => s.weightedSum([1, 1, 1], { limit: {} }), 'options.limit: is not an option'],
    [(s) => s.weightedSum([1, 1, 1], { solutions: true }), 'options.solutions: is not an option'],
    [(s) => s.withinLimits('cost', {}), 'objective: no objective is named "cost"; there are y1, y2, y3'],
    [(s) => s.withinLimits('y1', { y2: NaN }), 'limits: expected a finite number for y2'],
    [(s) => s.lexicographic(['y1', 'y1']), 'order: "y1" stands twice'],
    [(s) => s.referencePoint({}), 'reference: needs a value'],
    [(s) => s.referencePoint({ y1: 1 }, { weights: { y1: 0 } }), 'options.weights: at least one'],
  ])('refuses %s', async (ask, message) => {
    await expect(ask(new Scalarizer(dense))).rejects.toThrow(message);
  });

  it('refuses a cone, and integer variables that its engine cannot keep whole', () => {
    const cone = {
      kind: 'generators',
      vectors: [
        [1, 0],
        [1, 1],
      ],
    };
    expect(() => new Scalarizer({ ...problems['thesis (3.1)'], cone })).toThrow('cone: ');
    expect(() => new Scalarizer(fromMatrices({ C: [[1]], integer: true }))).toThrow('simplex cannot keep "x1" whole');
  });
});

it('answers through a presolve as it does without', async () => {
  // x3 is good for both objectives and in no row, so it rests at its bound. The second row is implied by the first.
  const problem = fromMatrices({
    C: [
      [-1, 0, -2],
      [0, -1, -1],
    ],
    A: [
      [1, 2, 0],
      [1, 1, 0],
    ],
    b: [8, 20],
    upper: [6, 9, 3],
  });
  const form = new NormalForm(problem, true);
  const presolve = ({ program, C }) => {
    const firstTwo = (matrix, rows) => {
      const kept = new SparseBuilder();
      for (let j = 0; j < 2; j++)
        for (let p = matrix.start[j]; p < matrix.start[j + 1]; p++)
          if (matrix.index[p] < rows) kept.add(matrix.index[p], j, matrix.value[p]);
      return kept.build(rows, 2);
    };
    const bounds = { rowLower: program.rowLower.slice(0, 1), rowUpper: program.rowUpper.slice(0, 1) };
    const columns = { columnLower: program.columnLower.slice(0, 2), columnUpper: program.columnUpper.slice(0, 2) };
    return {
      program: { A: firstTwo(program.A, 1), ...bounds, ...columns },
      C: firstTwo(C, 2),
      offset: C.value.slice(-2).map((cost) => 3 * cost),
      postsolve: {
        solution: (reduced, x) => x.set([reduced[0], reduced[1], 3]),
        ray: (reduced, ray) => ray.set([reduced[0], reduced[1], 0]),
        duals: (_, reduced, duals) => duals.set([reduced[0], 0]),
      },
    };
  };
  const scalarizer = new NormalScalarizer(new Run({}, () => {}), form, { presolve });
  const weights = form.normalWeights([1, 1]);
  await scalarizer.weightedSum.minimize(weights);
  const free = scalarizer.weightedSum.outcome();
  const capped = scalarizer.withObjectives(extentOf([free]));
  capped.caps[1] = -5 * form.unit[1];
  await capped.minimize(weights);
  const duals = new Float64Array(2);
  capped.readDuals(duals);
  const normal = Array.from(capped.supportingWeights(), (weight, k) => weight * form.unit[k]);
  expect([form.userPoint(free), form.userPoint(capped.outcome())]).toEqual([
    { y: [-12, -4], x: { x1: 6, x2: 1, x3: 3 } },
    { y: [-10, -5].map(near), x: { x1: near(4), x2: near(2), x3: 3 } },
  ]);
  expect([normal, dualFaults(problem, normal, [...duals], -20)]).toEqual([[1, 2].map(near), []]);
});
