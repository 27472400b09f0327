// The flags of `molp solve` that keep a dialogue with an interactive method.
import { InvalidArgumentError, Option } from 'commander';
import { writablePath } from '../common/arguments.js';

export interface DialogueFlags {
  readonly output?: string;
  readonly record?: string;
  readonly replay?: string;
}

export function dialogueFlags(): Option[] {
  return [
    new Option('--record <file>', "save the dialogue's answers as they are given").argParser(recordPath),
    new Option('--replay <file>', 'take the answers from a saved dialogue'),
  ];
}

function recordPath(path: string): string {
  if (path === '' || path === '-') throw new InvalidArgumentError('Expected a file name.');
  return writablePath(path);
}
