// An engine for small integer models that is as unhelpful as its contract allows.
import type { LinearProgram, LpEngine, LpModel, SearchLimits } from '@molp/core-model';
import { simplex } from '@molp/simplex';
import { toDense } from '@molp/test-kit';

export interface Script {
  /** Without `limitSearch`, `readBound` and `readIncumbent`. */
  readonly plain?: boolean;
  /** Whether every other search proves the true optimum as its bound. */
  readonly sharp?: boolean;
  /** Is asked at each search, counted from 1. It may pause it, with or without an incumbent. */
  cue?(search: number, gap: number): 'incumbent' | 'nothing' | undefined;
}

const times = (a: ArrayLike<number>, b: readonly number[]): number => b.reduce((sum, v, j) => sum + v * a[j], 0);

function solutionsOf({ A, rowLower, rowUpper, columnLower, columnUpper }: LinearProgram): number[][] {
  let all: number[][] = [[]];
  columnLower.forEach((lower, j) => {
    const values = Array.from({ length: columnUpper[j] - lower + 1 }, (_, step) => lower + step);
    all = all.flatMap((x) => values.map((value) => [...x, value]));
  });
  const rows = toDense(A);
  return all.filter((x) => rows.every((row, i) => times(row, x) >= rowLower[i] && times(row, x) <= rowUpper[i]));
}

/** It returns the worst solution within the gap, and the weakest bound. `gaps` has the gap of each search. */
export function enumeratingEngine(script: Script = {}): LpEngine & { gaps: number[]; met: boolean } {
  const load = (program: LinearProgram): LpModel => {
    if (!program.integer) return simplex.load(program);
    const solutions = solutionsOf(program);
    let all: { x: number[]; y: number[] }[] = [];
    let candidates = all;
    let weights: Float64Array = new Float64Array(0);
    let limits: SearchLimits = {};
    let chosen: (typeof all)[number] | undefined;
    let bound = -Infinity;
    const cost = ({ y }: { y: number[] }): number => times(weights, y);
    const refuse = (): never => {
      throw new Error('this call is out of place in an integer program');
    };
    const model: LpModel = {
      pivots: 0,
      setObjectives(C) {
        const rows = toDense(C);
        all = solutions.map((x) => ({ x, y: rows.map((row) => times(row, x)) }));
      },
      setWeights(given) {
        [weights, candidates] = [given.slice(), all];
      },
      breakTies(given) {
        const level = cost(chosen ?? refuse());
        const ties = candidates.filter((other) => cost(other) <= level + 1e-12);
        if (ties.length === 1 && engine.gaps.length % 2 === 0) return false;
        [weights, candidates] = [given.slice(), ties];
        return true;
      },
      solve() {
        const { gap = 0 } = limits;
        limits = {};
        const search = engine.gaps.push(gap);
        if (candidates.length === 0) return 'infeasible';
        const sorted = candidates.toSorted((a, b) => cost(a) - cost(b));
        const least = cost(sorted[0]);
        const cue = script.cue?.(search, gap);
        if (cue) {
          chosen = cue === 'incumbent' ? sorted[Math.min(search % 4, sorted.length - 1)] : undefined;
          bound = search % 3 === 0 ? -Infinity : least - 0.01 * Math.abs(least);
        } else {
          chosen = sorted.findLast((other) => cost(other) <= least + gap) ?? sorted[0];
          bound = script.sharp && search % 2 === 1 ? least : cost(chosen) - gap;
        }
        engine.met ||= chosen !== undefined;
        return cue ? 'paused' : 'optimal';
      },
      readSolution: (x) => x.set((chosen ?? refuse()).x),
      saveBasis: () => new Uint8Array(0),
      restoreBasis: refuse,
      setRowBounds: refuse,
      setColumnBounds: refuse,
      readDuals: refuse,
      readRay: refuse,
      dispose() {},
    };
    if (script.plain) return model;
    return {
      ...model,
      limitSearch: (given) => void (limits = given),
      readBound: () => bound,
      readIncumbent(x) {
        if (chosen) x.set(chosen.x);
        return chosen !== undefined;
      },
    };
  };
  const engine = { name: 'enumeration', solvesIntegers: true, load, gaps: [] as number[], met: false };
  return engine;
}
