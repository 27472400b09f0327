// What `solve`, the command and the playground ask of the catalogue.
import { OPTIONS, type OptionName, type OptionRow } from './options.js';
import {
  ALGORITHMS,
  COMMON_OPTIONS,
  PROOF_OPTIONS,
  type AlgorithmRow,
  type Catalogued,
  type Trait,
} from './algorithms.js';

/** Any algorithm may be given these. `solve` passes them only to one that takes them. */
const HARMLESS: readonly string[] = ['seed', 'threads'];
/** With `exact`, any provable algorithm may be given these as 0, and the exact solver refuses other values. */
const APPROXIMATIONS: readonly string[] = ['eps', 'gap'];

const CATALOGUED = Object.keys(ALGORITHMS) as Catalogued[];
const isAmong = (names: readonly string[] | undefined, name: string): boolean => names?.includes(name) ?? false;

export const optionRows = Object.entries(OPTIONS) as readonly (readonly [OptionName, OptionRow])[];

export function rowOf(algorithm: string): AlgorithmRow | undefined {
  return Object.hasOwn(ALGORITHMS, algorithm) ? ALGORITHMS[algorithm as Catalogued] : undefined;
}

export function isOption(name: string): name is OptionName {
  return Object.hasOwn(OPTIONS, name);
}

export function isCommon(option: OptionName): boolean {
  return isAmong(COMMON_OPTIONS, option);
}

export function hasTrait(algorithm: string, trait: Trait): boolean {
  return isAmong(rowOf(algorithm)?.traits, trait);
}

export function takes(algorithm: string, option: OptionName): boolean {
  if (isAmong(PROOF_OPTIONS, option)) return hasTrait(algorithm, 'provable');
  return isCommon(option) || isAmong(rowOf(algorithm)?.options, option);
}

export function algorithmsWith(trait: Trait): Catalogued[] {
  return CATALOGUED.filter((algorithm) => hasTrait(algorithm, trait));
}

/** With `asText`, only those that take the option as a person can type it. */
export function algorithmsTaking(option: OptionName, { asText = false } = {}): Catalogued[] {
  return CATALOGUED.filter((name) => takes(name, option) && !(asText && isAmong(rowOf(name)?.objectsOnly, option)));
}

/** Such as `auto, boa and dual-boa`. */
export function inWords(names: readonly string[]): string {
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : names.join('');
}

export interface Refusal {
  readonly option: string;
  readonly reason: string;
}

/** The first of these options that the algorithm does not take. One without a row is left to check its own. */
export function refusalOf(algorithm: string, options: Readonly<Record<string, unknown>>): Refusal | undefined {
  const { exact, ...others } = options;
  if (exact && !hasTrait(algorithm, 'provable')) {
    const provable = inWords(algorithmsWith('provable'));
    return { option: 'exact', reason: `proves a front, so it goes with ${provable}, and not with ${algorithm}` };
  }
  if (!rowOf(algorithm)) return undefined;
  for (const [option, value] of Object.entries(others)) {
    if (value === undefined || HARMLESS.includes(option) || (exact && APPROXIMATIONS.includes(option))) continue;
    if (!exact && isAmong(PROOF_OPTIONS, option)) return { option, reason: 'applies only together with exact' };
    const reason = objection(algorithm, option, value);
    if (reason) return { option, reason };
  }
  return undefined;
}

function objection(algorithm: string, option: string, value: unknown): string | undefined {
  if (!isOption(option)) {
    const known = optionRows.map(([name]) => name).filter((name) => takes(algorithm, name));
    return `is not an option of ${algorithm}, which takes ${inWords(known)}`;
  }
  const takers = algorithmsTaking(option, { asText: typeof value === 'string' });
  if (isAmong(takers, algorithm)) return undefined;
  return `${takes(algorithm, option) ? 'a name ' : ''}does not apply to ${algorithm}, only to ${inWords(takers)}`;
}
