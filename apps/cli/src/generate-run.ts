import { InputError, type Problem } from '@molp/core-model';
import {
  generateAssignment,
  generateDegenerate,
  generateDense,
  generateZonotope,
  type AssignmentOptions,
  type RandomProblemOptions,
} from '@molp/io/generate';
import { writeTextFile } from '@molp/io/node';
import { writeVlp } from '@molp/io/vlp';
import { inCommandTerms } from './failure.js';
import { print } from './streams.js';

const GENERATORS = {
  zonotope: generateZonotope,
  assignment: generateAssignment,
  dense: generateDense,
  degenerate: generateDegenerate,
};

/** A file with such a name would be taken for another format. */
const OTHER_FORMAT = /\.(json|lp|mps|mop|csv|xlsx|gz)$/i;

export type Family = keyof typeof GENERATORS;

export interface GenerateFlags extends AssignmentOptions, RandomProblemOptions {
  readonly output?: string;
}

export async function runGenerate(family: Family, { output = '-', ...options }: GenerateFlags): Promise<void> {
  if (output === '' || OTHER_FORMAT.test(output)) {
    throw new InputError('--output', 'the problem is written as VLP: choose a name such as problem.vlp');
  }
  let problem: Problem;
  try {
    problem = GENERATORS[family](options);
  } catch (error) {
    throw inCommandTerms(error, family);
  }
  // VLP loses nothing of these problems but the name, which a comment keeps.
  const text = `c ${problem.name}\n${writeVlp(problem).text}`;
  await (output === '-' ? print(text) : writeTextFile(output, text));
}
