import { transpose } from '@molp/core-linalg';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { DenseTree } from '../src/dense/dense-tree.js';
import { Rows } from '../src/program/rows.js';
import {
  dot,
  drawing,
  hardKnapsack,
  KINDS,
  knapsackOptimum,
  list,
  load,
  optimumFaults,
  randomProgram,
  seeds,
  solutionFaults,
  solutionOf,
  sparse,
  type Program,
  type Range,
} from './programs.js';

afterEach(() => vi.restoreAllMocks());

const withStack = DenseTree.of.bind(DenseTree);
const SETTINGS: Record<string, () => unknown> = {
  'on dense tableaus': () => undefined,
  'with no room for a stack of tableaus': () =>
    vi.spyOn(DenseTree, 'of').mockImplementation((rows) => withStack(rows, 0)),
  'without WebAssembly': () => vi.spyOn(DenseTree, 'of').mockReturnValue(undefined),
  'after the tableaus have given up': () => vi.spyOn(DenseTree.prototype, 'search').mockReturnValue('gave up'),
};

function knapsackFaults(program: Program): string[] {
  const model = load({ ...program, C: [program.C[0]] });
  expect(model.solve()).toBe('optimal');
  const x = solutionOf(model, program);
  const [value, least] = [dot(program.C[0], x), knapsackOptimum(program, program.C[0])];
  return [...solutionFaults(program, x), ...(value === least ? [] : [`the value is ${value}, expected ${least}`])];
}

describe.each(Object.entries(SETTINGS))('a search %s', (_, arrange) => {
  it.each(KINDS)('finds the optima of %s programs', (kind) => {
    arrange();
    for (const seed of seeds(20)) {
      const program = randomProgram(drawing(500 + seed), kind);
      expect(optimumFaults(load(program), program, [1, 1, 1])).toEqual([]);
    }
  });

  it('finds the optimum of a deep tree', () => {
    arrange();
    const { A, C, rows, columns } = hardKnapsack(1);
    const first = <T>(all: T[]): T[] => all.slice(4);
    const program = { A: A.map(first), C: C.map(first), rows, columns: first(columns) };
    expect(knapsackFaults(program)).toEqual([]);
  });

  it('finds the optimum of a program so wide that it is searched in rounds', () => {
    arrange();
    const draw = drawing(7);
    const A = list(2, () => list(700, () => draw(5, 30)));
    const C = [A[0].map((weight, j) => -10 * (weight + A[1][j]) - draw(0, 40))];
    const program = {
      A,
      C,
      rows: A.map((): Range => [-Infinity, 101]),
      columns: list(700, (): Range => [0, 1]),
    };
    expect(knapsackFaults(program)).toEqual([]);
  });
});

it('gives up on a dive that is deeper than its memory', () => {
  // 2x - 2y = 1 has no whole solution, and each branch moves the bounds by one.
  const rows = new Rows(transpose(sparse([[2, -2]])), Uint8Array.of(1, 1));
  const tree = DenseTree.of(rows);
  const goal = { cutoff: Infinity, gapAt: () => 0, offer: () => {} };
  tree?.start({ lower: Float64Array.of(0, 0, 1), upper: Float64Array.of(1e6, 1e6, 1) }, Float64Array.of(1, 1), goal);
  expect(tree?.search()).toBe('gave up');
});
