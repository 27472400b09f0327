import { InputError, type Problem } from '@molp/core-model';
import { formatOfFile, writableFormats, writeProblem } from '@molp/io';
import {
  generateAssignment,
  generateDegenerate,
  generateDense,
  generateZonotope,
  type AssignmentOptions,
  type RandomProblemOptions,
} from '@molp/io/generate';
import { writeTextFile } from '@molp/io/node';
import { inCommandTerms } from '../common/failure.js';
import { print } from '../terminal/streams.js';

const GENERATORS = {
  zonotope: generateZonotope,
  assignment: generateAssignment,
  dense: generateDense,
  degenerate: generateDegenerate,
};

export type Family = keyof typeof GENERATORS;

export interface GenerateFlags extends AssignmentOptions, RandomProblemOptions {
  readonly output?: string;
}

export async function runGenerate(family: Family, { output = '-', ...options }: GenerateFlags): Promise<void> {
  const format = formatOfFile(output) ?? 'vlp';
  if (output === '' || format === 'xlsx' || /\.(gz|tsv)$/i.test(output)) {
    throw new InputError('--output', `choose a name that ends in one of ${writableFormats.join(', ')}`);
  }
  let problem: Problem;
  try {
    problem = GENERATORS[family](options);
  } catch (error) {
    throw inCommandTerms(error, family);
  }
  // The formats lose nothing of these problems but the name, which in VLP a comment keeps.
  const text = `${format === 'vlp' ? `c ${problem.name}\n` : ''}${(await writeProblem(problem, format)).text}`;
  await (output === '-' ? print(text) : writeTextFile(output, text));
}
