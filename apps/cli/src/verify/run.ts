import { InputError, relax } from '@molp/core-model';
import { verify, type Verification } from '@molp/exact';
import { ReadError } from '@molp/io';
import { EXIT_OF_STATUS } from '../common/exit-codes.js';
import { inCommandTerms } from '../common/failure.js';
import { loadModel, sourceName, type InputFlags } from '../common/model-input.js';
import { print, printable } from '../terminal/streams.js';
import { readAnswer } from './input.js';
import { verifyReport } from './report.js';
import { watch } from '../terminal/watch.js';

const EXIT_OF_VERDICT: Record<Verification['verdict'], number> = {
  accepted: 0,
  undecided: EXIT_OF_STATUS.partial,
  rejected: 6,
};

export interface VerifyFlags extends InputFlags {
  readonly json?: boolean;
  readonly relax?: boolean;
  readonly tolerance?: number;
  readonly timeLimit?: number;
}

export async function runVerify(file: string, resultFile: string, flags: VerifyFlags): Promise<void> {
  if (file === '-' && resultFile === '-')
    throw new InputError('standard input', 'cannot give both the model and the result');
  const model = await loadModel(file, flags);
  const problem = flags.relax ? relax(model) : model;
  const { answer, digits, lines } = await readAnswer(resultFile, problem.objectives.length);
  const { tolerance, timeLimit } = flags;
  const verification = await watch((controls) =>
    verify(problem, answer, { ...controls, tolerance, timeLimit, digits }),
  ).catch((error: unknown) => {
    if (!(error instanceof InputError && error.field.startsWith('claim')))
      throw inCommandTerms(error, sourceName(file));
    throw new ReadError(error.message.replace(/^claim(\.|: )/, ''), { file: sourceName(resultFile) });
  });
  const faults = verification.faults.map((fault) => ({ ...fault, line: lines?.get(fault.field) }));
  await print(
    flags.json ? `${printable(JSON.stringify({ ...verification, faults }))}\n` : verifyReport(verification, faults),
  );
  process.exitCode = EXIT_OF_VERDICT[verification.verdict];
}
