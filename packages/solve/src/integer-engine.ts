// The engine for integer programs that `auto` stands for.
import { branchAndBound } from '@molp/branch-and-bound';
import { SharedModel, type Rival } from '@molp/branch-and-bound/internal';
import type { LpEngine } from '@molp/core-model';
import { believer } from '@molp/highs/internal';
import { searchAllowance } from './policy.js';

/** It starts with branch and bound, and loads HiGHS only once a search has outlasted its allowance. */
export class IntegerEngine implements LpEngine {
  readonly name = 'auto';
  readonly solvesIntegers = true;

  private readonly loadHighs: () => Promise<LpEngine>;
  private readonly allowance: typeof searchAllowance;
  private highs: LpEngine | undefined;
  private loading: Promise<unknown> | undefined;
  private readonly record = { searches: 0, seconds: 0, inARow: 0 };

  constructor(loadHighs: () => Promise<LpEngine>, allowance = searchAllowance) {
    this.loadHighs = loadHighs;
    this.allowance = allowance;
  }

  /** What a result names as its engine. */
  get used(): string {
    return this.record.searches > 0 ? `${branchAndBound.name} and highs` : branchAndBound.name;
  }

  load: LpEngine['load'] = (program) =>
    program.integer ? new SharedModel(program, this.rival()) : branchAndBound.load(program);

  private rival(): Rival {
    const { record } = this;
    const decides = believer();
    return {
      allowance: () => this.allowance(record),
      engineFor: (program, objectives) => {
        if (!decides(program, objectives)) return undefined;
        // If HiGHS cannot be loaded, branch and bound goes on alone.
        this.loading ??= this.loadHighs().then(
          (highs) => (this.highs = highs),
          () => {},
        );
        return this.highs;
      },
      hear: (winner, seconds) => {
        record.inARow = winner === 'own' ? 0 : record.inARow + 1;
        if (winner === 'own') return;
        record.searches++;
        record.seconds += seconds;
      },
    };
  }
}
