import { basename, dirname } from 'node:path';
import { InputError, type Problem, type Result } from '@molp/core-model';
import { readProblemFile } from '@molp/io/node';
import { solve } from '@molp/solve';
import { tellCaveats } from '../common/caveats.js';
import { EXIT_FAILURE } from '../common/exit-codes.js';
import { inCommandTerms, reportFailure } from '../common/failure.js';
import { counted, formatNumber } from '../terminal/format.js';
import { print, printable, tell } from '../terminal/streams.js';
import type { Flags } from './flags.js';
import { imageFiles, imageTables, logLines, orderingTables, primalSolutions } from './contents.js';
import { dualSolutions } from './dual-solutions.js';
import { imagesOf, type Images, type Sign } from './images.js';
import { checkIntegrity } from './integrity.js';
import { instanceLines, meshesOf, offLines } from './mesh.js';
import { isBounded, orderingOf, type Ordering } from './ordering.js';
import { checkStem, defaultStem, removeFiles, writeFiles, type Files } from './output-files.js';
import { joined, vectorText, type Format } from './text.js';

const ALGORITHM_OF = { primal: 'boa', dual: 'dual-boa' } as const;

/** A model that Bensolve's files can describe, and what was asked for. */
interface Job {
  readonly problem: Problem;
  readonly sign: Sign;
  readonly ordering: Ordering;
  readonly stem: string;
  readonly flags: Flags;
  /** Of the files. */
  readonly format: Format;
}

/** Returns the exit code. As in Bensolve it is 0 for every answer, and 1 for every error. */
export async function runBensolve([file, ...excess]: readonly string[], flags: Flags): Promise<number> {
  try {
    if (excess.length > 0) tell(`warning: only the first file is read; ignoring ${excess.join(' ')}`);
    await answer(await prepare(file, flags), file);
    return 0;
  } catch (error) {
    reportFailure(error);
    return EXIT_FAILURE;
  }
}

async function prepare(file: string, flags: Flags): Promise<Job> {
  const { problem, warnings } = await readProblemFile(file);
  for (const { message } of warnings) tell(`warning: ${message}`);
  const { objectives, variables } = problem;
  if (objectives.some(({ sense }) => sense !== objectives[0].sense)) {
    throw new InputError(file, "Bensolve's files need one sense for all objectives; use molp solve");
  }
  if (variables.some(({ integer }) => integer)) {
    throw new InputError(file, "Bensolve's files cannot describe integer variables; use molp solve");
  }
  if (flags.plot && objectives.length !== 3) {
    throw new InputError('--plot', `needs 3 objectives, but the model has ${objectives.length}`);
  }
  const ordering = await orderingOf(problem).catch((error: unknown) => {
    throw inCommandTerms(error, file);
  });
  if (ordering.isChosen && flags.message_level !== '0') {
    tell(`warning: no duality vector with a last entry other than 0 is given; using ${vectorText(ordering.c, 'long')}`);
  }
  const stem = flags.output_filename || defaultStem(file);
  if (!flags.output_filename && dirname(`${stem}_`) !== dirname(file)) {
    tell(`warning: the path is cut at its first dot, as in Bensolve, so the stem is ${stem}; -o sets another`);
  }
  checkStem(stem, file);
  const sign = objectives[0].sense === 'min' ? 1 : -1;
  return { problem, sign, ordering, stem, flags, format: flags.format === 'short' ? 'short' : 'long' };
}

async function answer(job: Job, file: string): Promise<void> {
  const { problem, sign, ordering, stem, flags, format } = job;
  const screen = flags.format === 'long' ? 'long' : 'short';
  const say = async (level: number, lines: () => string[]): Promise<void> => {
    if (Number(flags.message_level) >= level) await print(joined(lines()));
  };
  const size = { rows: problem.constraints.length, columns: problem.variables.length, objectives: ordering.c.length };
  await say(1, () => [
    `${printable(file)}: ${counted(size.rows, 'row')}, ${counted(size.columns, 'column')}, ${counted(size.objectives, 'objective')}`,
  ]);
  await say(2, () => orderingTables(ordering, screen));

  removeFiles(stem);
  const started = performance.now();
  const result = await frontOf(job);
  // A warning is given at every message level; notes are not.
  if (result.doubt || flags.message_level !== '0') tellCaveats(result);
  const obstacle = whyNoImages(job, result);
  const found = obstacle === undefined ? describe(job, result) : undefined;
  const milliseconds = formatNumber(performance.now() - started, 4);
  const { lps } = result.stats;

  await writeFiles(stem, {
    '_c.sol': [vectorText(ordering.c, format)],
    ...(ordering.cones && imageFiles(ordering.cones, 'cone', format)),
    ...found?.files,
    '.log': logLines({
      Model: { file: printable(file), ...size },
      Flags: { ...flags, output_filename: printable(stem) },
      Run: { status: obstacle?.status ?? result.status, algorithm: result.algorithm, milliseconds, LPs: lps },
      ...(found && {
        Image: {
          vertices: result.vertices.length,
          directions: result.directions.length,
          facets: result.facets?.length,
          gap: result.gap,
        },
      }),
    }),
  });
  await say(1, () => [
    ...(found ? imageTables(found.images, sign, screen) : []),
    ...(obstacle ? [obstacle.message] : []),
    ...(found && flags.test ? ['The images, incidences and adjacencies agree.'] : []),
    `Time: ${milliseconds} ms`,
    `LPs: ${lps}`,
  ]);
}

/** The gap is measured along the same duality vector as the dual image is. */
function frontOf({ problem, ordering, flags }: Job): Promise<Result> {
  const { cone } = problem;
  return solve(cone ? { ...problem, cone: { ...cone, dualityVector: ordering.c } } : problem, {
    algorithm: flags.alg_phase2 ? ALGORITHM_OF[flags.alg_phase2] : 'auto',
    eps: flags.eps_phase2,
    solutions: flags.solution === true,
    duals: flags.solution === true,
  });
}

function whyNoImages({ flags, ordering, sign }: Job, result: Result): { status: string; message: string } | undefined {
  const { status } = result;
  if (status === 'infeasible') return { status, message: 'No images: the problem is infeasible.' };
  if (flags.bounded && !isBounded(result, ordering, sign)) {
    return { status: 'not-bounded', message: 'No images: the problem is not bounded, which -b requires.' };
  }
  if (status === 'unbounded') return { status, message: 'No images: the problem is totally unbounded.' };
  if (status !== 'no-vertex') return undefined;
  return { status, message: 'No images: there is no vertex, for the front holds a line; molp solve describes it.' };
}

function describe(job: Job, result: Result): { images: Images; files: Files } {
  const { problem, sign, ordering, stem, flags, format } = job;
  const images = imagesOf(result, sign, ordering.c);
  if (flags.test) checkIntegrity(images, sign, ordering.c, result.gap ?? 0);
  const solutions = flags.solution
    ? { primal: primalSolutions(problem, result), dual: dualSolutions(problem, result, ordering.c) }
    : undefined;
  const files = imageFiles(images, 'sol', format, solutions);
  if (flags.plot) {
    const normals = (result.facets ?? []).map(({ normal }) => normal);
    for (const [side, mesh] of Object.entries(meshesOf(images, normals, sign))) {
      files[`_${side}.off`] = offLines(mesh);
      files[`_${side}.inst`] = instanceLines(mesh, basename(`${stem}_${side}.off`));
    }
  }
  return { images, files };
}
