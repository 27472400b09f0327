// The flag --algorithm: the name of a listed algorithm, or the path of a module with a solver.
import { algorithms, type Algorithm } from '@molp/solve';
import { InvalidArgumentError, Option } from 'commander';

export const isListed = (text: string): text is Algorithm => algorithms.some((name) => name === text);

/** A bare word is never a path, so a misspelt name cannot run a file that happens to have it. */
const isPath = (text: string): boolean => /[/\\]|^\.\.?(#|$)/.test(text);

export function algorithmOption(): Option {
  return new Option('--algorithm <name>', 'the method, or the ./path of a module with a solver of your own')
    .choices(algorithms)
    .argParser((text) => {
      if (isListed(text) || isPath(text)) return text;
      throw new InvalidArgumentError(`Allowed choices are ${algorithms.join(', ')}, or a path such as ./solver.js.`);
    })
    .default('auto');
}
