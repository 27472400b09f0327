import { resolve } from 'node:path';
import { getHeapStatistics } from 'node:v8';
import { InputError, type Solver } from '@molp/core-model';
import { solve } from '@molp/solve';
import { isListed } from './algorithm-flag.js';
import { tellCaveats } from '../common/caveats.js';
import { checkpointOptions } from './checkpoint-file.js';
import { certificateOption, withoutCertificate, writeCertificate } from '../exact/certificate.js';
import { attemptAll, inCommandTerms, salvage } from '../common/failure.js';
import { interiorOptions } from '../interior/options.js';
import { loadModel, sourceName } from '../common/model-input.js';
import { checkOutputFlags, outputResult } from '../common/result-output.js';
import type { SolveFlags } from './flags.js';
import { checkPointFlags, listsAllPoints } from './point-flags.js';
import { tuneEngine } from './tune-engine.js';
import { watch } from '../terminal/watch.js';

const NOT_OPTIONS = {
  from: undefined,
  sheet: undefined,
  json: undefined,
  format: undefined,
  output: undefined,
  checkpoint: undefined,
  plot: undefined,
  plotView: undefined,
};

export async function runSolve(file: string, flags: SolveFlags): Promise<void> {
  checkOutputFlags(flags, file);
  checkPointFlags(flags);
  if (
    flags.checkpoint !== undefined &&
    flags.output !== undefined &&
    resolve(flags.checkpoint) === resolve(flags.output)
  ) {
    throw new InputError('--output', 'would overwrite the checkpoint');
  }
  if (isListed(flags.algorithm)) tuneEngine();
  const algorithm = isListed(flags.algorithm)
    ? flags.algorithm
    : await (await import('./own-solver.js')).loadSolver(flags.algorithm);
  const problem = await loadModel(file, flags);
  const draw = (flags.plot ?? flags.plotView) && (await import('../plot/result.js')).plotter(problem, file, flags);
  // Every other flag is the solver's option of the same name, and one that it does not take is refused.
  const options = {
    ...flags,
    ...NOT_OPTIONS,
    ...certificateOption(flags, file),
    algorithm,
    // Beyond the heap's limit the process would crash, so that is a memory limit too.
    memoryLimit: Math.min(flags.memoryLimit ?? Infinity, getHeapStatistics().heap_size_limit / 2 ** 20),
    ...(flags.checkpoint !== undefined && (await checkpointOptions(flags.checkpoint, listsAllPoints(problem, flags)))),
    ...(await interiorOptions(flags, problem, file)),
  };

  const solver = await solverFor(flags);
  const result = await watch((controls) => solver(problem, { ...controls, ...options })).catch((error: unknown) =>
    salvage(inCommandTerms(error, sourceName(file))),
  );
  tellCaveats(result);
  const report = async (): Promise<string> => (await import('./report.js')).report(problem, result, file, flags);
  await attemptAll([
    () => outputResult(withoutCertificate(result), problem, flags, report),
    () => writeCertificate(result, flags),
    async () => draw?.(result),
  ]);
}

async function solverFor({ queue, queueWait }: SolveFlags): Promise<Solver> {
  if ((queue ?? queueWait) !== undefined) return (await import('../queue/solve.js')).solveOnQueue as Solver;
  return solve as Solver;
}
