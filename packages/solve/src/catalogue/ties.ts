// Holds the catalogue against the solvers' types. A row that is wrong fails to compile here, and the error names the
// algorithm and the option.
import type { SolverOptions } from '@molp/core-model';
import type { ExactOptions } from '@molp/exact';
import type { Interior, OptionsOf } from '../algorithms.js';
import type { WithEngineChoice } from '../one-solution.js';
import type { OptionName, ValueOf } from './options.js';
import type { ALGORITHMS, Catalogued, COMMON_OPTIONS, PROOF_OPTIONS } from './algorithms.js';

type Row<Name extends Catalogued> = (typeof ALGORITHMS)[Name];
type Taken<Name extends Catalogued> = Name extends Interior ? WithEngineChoice<OptionsOf<Name>> : OptionsOf<Name>;
type Listed<Name extends Catalogued> = Row<Name>['options'][number];
type ObjectsOnly<Name extends Catalogued> =
  Row<Name> extends { objectsOnly: readonly (infer Option)[] } ? Option : never;

/** The names that are in one set and not in the other. */
type Unshared<A, B> = Exclude<A, B> | Exclude<B, A>;

/** Those of `Names` whose kind of value does not fit their type in `Options`, or whose choices are not all of it. */
type Mistyped<Names extends OptionName, Options> = {
  [Name in Names & keyof Options]: [ValueOf<Name>, Extract<Options[Name], string>] extends [
    Options[Name],
    ValueOf<Name>,
  ]
    ? never
    : Name;
}[Names & keyof Options];

type Faults<Name extends Catalogued> =
  | Unshared<Listed<Name>, Exclude<keyof OptionsOf<Name>, keyof SolverOptions>>
  | Mistyped<Exclude<Listed<Name>, ObjectsOnly<Name>>, Taken<Name>>;

type RowFaults = { [Name in Catalogued]: `${Name}: ${Faults<Name> & string}` }[Catalogued];

type None<Fault extends never> = Fault;

export type Ties = [
  None<RowFaults>,
  None<Unshared<(typeof COMMON_OPTIONS)[number], keyof SolverOptions | 'relax'>>,
  None<Unshared<(typeof PROOF_OPTIONS)[number], Exclude<keyof ExactOptions, keyof SolverOptions | 'engine'> | 'exact'>>,
  None<Mistyped<(typeof COMMON_OPTIONS | typeof PROOF_OPTIONS)[number], ExactOptions>>,
];
