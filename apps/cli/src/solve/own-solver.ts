// A solver that the user wrote, loaded from `PATH` or `PATH#EXPORT`.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { extname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError, NumericalError, partialOf, withPartial, type Solver } from '@molp/core-model';
import { exports as exported, legacy, type Package } from 'resolve.exports';
import { shapeFault } from './result-shape.js';

/** The solver that is returned checks each result's shape, and throws the command's own kinds of error. */
export async function loadSolver(argument: string): Promise<Solver> {
  const [, path, name] = /^(.*?)(?:#([\w$]+))?$/s.exec(argument) as (string | undefined)[];
  let solver: Solver;
  try {
    solver = chosenExport(await importModule(moduleFile(path ?? argument)), name);
  } catch (error) {
    if (process.env.MOLP_DEBUG) console.error(error);
    throw new InputError('--algorithm', `${argument}: ${messageOf(error)}`);
  }
  return async (problem, options = {}) => {
    const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
    const result = await answered(async () => solver(problem, given)).catch((error: unknown) => {
      const partial = partialOf(error);
      throw withPartial(asOwnError(error, argument), () =>
        partial && !shapeFault(partial, problem) ? partial : undefined,
      );
    });
    const fault = shapeFault(result, problem);
    if (fault) throw new Error(`${argument} gave a malformed result: ${fault}`);
    return result;
  };
}

/** The file itself, or the entry point of a package's folder. */
function moduleFile(path: string): string {
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found) throw new Error('no such file or folder');
  if (!found.isDirectory()) return path;
  if (!existsSync(join(path, 'package.json'))) throw new Error('the folder has no package.json; name a file in it');
  const manifest = JSON.parse(readFileSync(join(path, 'package.json'), 'utf8')) as Package;
  const main = exported(manifest, '.')?.[0] ?? legacy(manifest, { fields: ['main'] });
  const entry = typeof main === 'string' ? main : './index.js';
  if (!existsSync(join(path, entry))) throw new Error(`its entry point ${entry} is missing; build the package first`);
  return join(path, entry);
}

async function importModule(file: string): Promise<Record<string, unknown>> {
  try {
    return await answered(() => import(pathToFileURL(resolve(file)).href) as Promise<Record<string, unknown>>);
  } catch (error) {
    const hint = /^\.[cm]?ts$/.test(extname(file)) ? '; compile it to JavaScript first' : '';
    throw new Error(`cannot be loaded: ${messageOf(error)}${hint}`, { cause: error });
  }
}

/** The export with this name; without one, the default export or else the only function. */
function chosenExport(module: Record<string, unknown>, name: string | undefined): Solver {
  const functions = Object.keys(module).filter((key) => typeof module[key] === 'function');
  if (functions.length === 0) throw new Error('it exports no function; a solver is (problem, options) => result');
  const chosen = name ?? (functions.length === 1 ? functions[0] : 'default');
  if (functions.includes(chosen)) return module[chosen] as Solver;
  const fault = name === undefined ? 'it exports several functions' : `it exports no function ${name}`;
  throw new Error(`${fault}; end the path with one of ${functions.map((key) => `#${key}`).join(', ')}`);
}

/** Node would exit without a word if nothing is left that could settle the promise. */
function answered<T>(work: () => Promise<T>): Promise<T> {
  return new Promise((fulfil, reject) => {
    const giveUp = (): void => reject(new Error('it waits for something that never happens'));
    process.once('beforeExit', giveUp);
    void work()
      .then(fulfil, reject)
      .finally(() => process.off('beforeExit', giveUp));
  });
}

/** The module has its own copy of the error classes, so `instanceof` does not know them. */
function asOwnError(error: unknown, argument: string): Error {
  const { name, field, reason } = Object(error) as Partial<InputError>;
  if (name === 'InputError' && typeof field === 'string' && typeof reason === 'string') {
    return new InputError(field, reason);
  }
  if (name === 'NumericalError') return new NumericalError(messageOf(error), { cause: error });
  return new Error(`${argument} failed: ${messageOf(error)}`, { cause: error });
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
