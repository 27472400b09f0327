// The pictures of `molp solve`.
import { basename, resolve } from 'node:path';
import { InputError, NumericalError, relax, type Problem, type Result } from '@molp/core-model';
import { writeTextFile } from '@molp/io/node';
import { solve } from '@molp/solve';
import { isSameFile } from '../common/arguments.js';
import { attemptAll } from '../common/failure.js';
import { isSample } from '../solve/heuristic-report.js';
import { sourceName } from '../common/model-input.js';
import { isSvg } from './flags.js';
import type { SolveFlags } from '../solve/flags.js';
import { tell } from '../terminal/streams.js';
import { watch } from '../terminal/watch.js';

/** The most time for the front that is drawn under a sample or a search path. */
const FRONT_SECONDS = 10;

/** Checks the flags before the run, so that a long one does not end at a mistake. Returns what draws its result. */
export function plotter(problem: Problem, file: string, flags: SolveFlags): (result: Result) => Promise<void> {
  checkFlags(problem, file, flags);
  return async (result) => {
    const solved = flags.relax ? relax(problem) : problem;
    const options = { problem: solved, front: await frontUnder(result, problem, flags), view: flags.plotView };
    const title = problem.name ?? basename(sourceName(file));
    const draw = async (path: string): Promise<void> => {
      const text = isSvg(path)
        ? (await import('@molp/plot')).toSvg(result, options)
        : await (await import('@molp/plot/html')).toHtml(result, { ...options, title });
      await writeTextFile(path, text);
    };
    await attemptAll((flags.plot ?? []).map((path) => () => draw(path)));
  };
}

function checkFlags({ objectives, variables }: Problem, file: string, flags: SolveFlags): void {
  const { plot, plotView } = flags;
  if (!plot) throw new InputError('--plot-view', 'needs --plot');
  for (const path of plot) {
    if (isSameFile(file, path)) throw new InputError('--plot', 'would overwrite the model');
    for (const flag of ['output', 'certificate', 'checkpoint', 'record', 'replay'] as const) {
      const other = flags[flag];
      if (other !== undefined && (resolve(other) === resolve(path) || isSameFile(other, path)))
        throw new InputError('--plot', `would overwrite the file of --${flag}`);
    }
  }
  const { length } = objectives;
  const needs = {
    front: length !== 2 && length !== 3 && `2 or 3 objectives, and the model has ${length}`,
    weights: length !== 3 && `3 objectives, and the model has ${length}`,
    parallel: false,
    pairs: length < 2 && 'at least 2 objectives, and the model has 1',
    region: variables.length !== 2 && `2 variables, and the model has ${variables.length}`,
  };
  if (plotView && needs[plotView]) throw new InputError('--plot-view', `${plotView} takes ${needs[plotView]}`);
}

/** A sample or a search path says little without the front that it is meant to reach. */
async function frontUnder(result: Result, problem: Problem, flags: SolveFlags): Promise<Result | undefined> {
  const isHalted = result.stoppedBy === 'signal' || result.stoppedBy === 'memory-limit';
  // The points of msa span the front by themselves, unless a cone orders the objectives.
  const lacksCone = problem.cone !== undefined && result.status === 'solved' && result.vertices.length === 0;
  if (!(isSample(result) || 'path' in result || lacksCone) || isHalted) return undefined;
  const { solutions, threads, memoryLimit } = flags;
  const timeLimit = Math.min(FRONT_SECONDS, flags.timeLimit ?? Infinity);
  try {
    const front = await watch((controls) =>
      solve(problem, { ...controls, relax: flags.relax, solutions, threads, memoryLimit, timeLimit }),
    );
    if (front.status === 'partial')
      tell('note: the exact front was not found in time, so the picture has at most a part of it');
    return front;
  } catch (error) {
    if (!(error instanceof NumericalError)) throw error;
    tell(`warning: the picture goes without the exact front: ${error.message}`);
    return undefined;
  }
}
