// The search by slices, with its state in checkpoints.
import type { Findings, LpEngine, Method, NormalForm, Run } from '@molp/core-model';
import { CheckpointSaver, type Saving } from '@molp/core-model/internal';
import { fromCheckpoint, toCheckpoint, type IntegerCheckpoint, type Knowledge } from '../checkpoint.js';
import { SliceSearch, type SliceState } from './slice-search.js';

interface Options extends Saving<IntegerCheckpoint> {
  readonly engine: LpEngine;
  readonly resume?: IntegerCheckpoint;
}

export class SavedSliceSearch implements Method {
  readonly honoursIntegers: boolean;

  private readonly search: SliceSearch;
  private readonly save: () => Promise<void>;

  constructor(form: NormalForm, run: Run, options: Options) {
    form.keepsSolutions = true;
    const saver = new CheckpointSaver(run.watchCallbacks(options));
    this.save = () => saver.save(() => toCheckpoint(form, 'slices', knowledgeOf(this.search.state())));
    this.search = new SliceSearch(form, run, {
      engine: options.engine,
      resume: options.resume && stateOf(fromCheckpoint(form, options.resume, 'slices')),
      onStep: () => (saver.isDue() ? this.save() : undefined),
    });
    this.honoursIntegers = this.search.honoursIntegers;
  }

  async solve(): Promise<Findings> {
    try {
      return await this.search.solve();
    } finally {
      await this.save();
    }
  }

  partial(): ReturnType<Method['partial']> {
    return this.search.partial();
  }

  progress(): ReturnType<Method['progress']> {
    return this.search.progress();
  }
}

/** A floor is stored as its two caps, its two weights and its least sum. */
function knowledgeOf({ solutions, floors }: SliceState): Knowledge {
  return {
    outcomes: solutions,
    numbers: floors.map(({ caps, weights, least }) => Float64Array.of(...caps, ...weights, least)),
  };
}

function stateOf({ outcomes, numbers }: Knowledge): SliceState {
  return {
    solutions: outcomes,
    floors: numbers.map((list) => ({ caps: list.slice(0, 2), weights: list.slice(2, 4), least: list[4] })),
  };
}
