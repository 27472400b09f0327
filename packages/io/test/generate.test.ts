import { referenceAnswer, toDense } from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { generateAssignment, generateDegenerate, generateDense, generateZonotope } from '../src/generate.js';
import { readVlp, writeVlp } from '../src/vlp.js';

const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, v, j) => sum + v * b[j], 0);

describe('generateZonotope', () => {
  it.each([
    [2, 2, 36],
    [2, 3, 64],
    [2, 4, 100],
    [3, 2, 343],
  ])('with %d objectives and size %d projects a unit cube by a grid of %d points', (objectives, size, n) => {
    const { A, C, constraints, variables } = generateZonotope({ objectives, size });
    const rows = toDense(C);
    const reach = (objectives + 2 * size - 1) / 2;
    expect(new Set(variables.map((_, j) => rows.map((row) => row[j]).join())).size).toBe(n);
    expect(rows.flat().filter((value) => Math.abs(value) > reach || !Number.isInteger(value + reach))).toEqual([]);
    expect(toDense(A).every((row, i) => row.every((value, j) => value === Number(i === j)))).toBe(true);
    expect(constraints.map(({ upper }) => upper)).toEqual(new Array(n).fill(1));
    expect(variables.map(({ lower }) => lower)).toEqual(new Array(n).fill(0));
  });
});

describe('generateAssignment', () => {
  it('has permutations for its efficient extreme points', () => {
    const { extremePoints = [] } = referenceAnswer(generateAssignment({ size: 3, objectives: 4 }));
    expect(extremePoints.length).toBeGreaterThan(1);
    for (const x of extremePoints) {
      const chosen = [...x.keys()].filter((j) => x[j] === 1);
      expect(chosen.map((j) => Math.floor(j / 3))).toEqual([0, 1, 2]);
      expect(chosen.map((j) => j % 3).sort()).toEqual([0, 1, 2]);
    }
  });

  it('draws the same costs in every release', () => {
    expect(toDense(generateAssignment({ size: 3, objectives: 1, seed: 1 }).C).join()).toMatchInlineSnapshot(
      `"14,12,17,1,12,2,20,14,8"`,
    );
  });
});

describe.each([
  ['generateDense has no', generateDense, false],
  ['generateDegenerate has a', generateDegenerate, true],
])('%s degenerate efficient vertex', (_, generate, degenerate) => {
  it.each([
    [2, 2, 1],
    [1, 2, 5],
    [3, 4, 6],
    [3, 6, 4],
  ])('with sizes %d, %d, %d', (objectives, constraints, variables) => {
    for (let seed = 0; seed < 10; seed++) {
      const problem = generate({ objectives, constraints, variables, seed });
      const { status, extremePoints = [], edges } = referenceAnswer(problem);
      const tight = (x: readonly number[]): number =>
        x.filter((value) => value === 0).length +
        toDense(problem.A).filter((row, i) => Math.abs(dot(row, x) - problem.constraints[i].upper) < 1e-9).length;
      expect([status, edges]).toEqual(['solved', []]);
      expect(extremePoints.some((x) => tight(x) > variables)).toBe(degenerate);
    }
  });
});

describe.each([generateAssignment, generateDense, generateDegenerate])('a seeded family', (generate) => {
  it('follows its seed, and survives VLP', () => {
    const problem = generate({ seed: 3 });
    expect(generate({ seed: 3 })).toEqual(problem);
    expect(generate({ seed: 4 }).C).not.toEqual(problem.C);
    expect({ ...readVlp(writeVlp(problem).text).problem, name: problem.name }).toEqual(problem);
  });
});

describe('the generators', () => {
  it.each([
    ['options.seed', () => generateZonotope({ seed: 1 } as object)],
    ['options.objectives', () => generateZonotope({ objectives: 30 })],
    ['options.size', () => generateAssignment({ size: 0 })],
    ['options.variables', () => generateDense({ variables: 1.5 })],
    ['options.variables', () => generateDense({ variables: 1e6 })],
    ['options.seed', () => generateDense({ seed: 2 ** 32 })],
    ['options.constraints', () => generateDegenerate({ constraints: 1 })],
  ])('refuse a bad %s', (field, generate) => {
    expect(generate).toThrow(expect.objectContaining({ name: 'InputError', field }));
  });
});
