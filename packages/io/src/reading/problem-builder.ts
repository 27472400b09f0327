import { INFINITE_BOUND, sealProblem, type Objective, type Problem, type Sense } from '@molp/core-model';
import { warnOfEmptyObjective } from './empty-objective.js';
import { EntryList } from './entry-list.js';
import { rounded, type Amount, type Ledger } from './ledger.js';
import { LIMITS } from './limits.js';
import { listed, quoted, ReadError, warning, type Place, type Reading, type Warning } from '../messages.js';
import { uniqueNames } from '../writing/names.js';

type Side = 'lower' | 'upper';

export interface VariableDraft {
  readonly name: string;
  lower: Amount;
  upper: Amount;
  integer?: true;
}

export interface ConstraintDraft {
  name?: string;
  lower: Amount;
  upper: Amount;
}

export type ObjectiveDraft = { -readonly [Field in Exclude<keyof Objective, 'constant'>]?: Objective[Field] } & {
  sense: Sense;
  constant: Amount;
};

/** Collects a problem as a reader meets its parts, and holds it to the limits. */
export class ProblemBuilder {
  name?: string;
  readonly variables: VariableDraft[] = [];
  readonly constraints: ConstraintDraft[] = [];
  readonly objectives: ObjectiveDraft[] = [];
  readonly A = new EntryList();
  readonly C = new EntryList();
  readonly ledger: Ledger;

  private readonly warnings = new Map<string, Warning>();
  private readonly columns = new Map<string, number>();
  private readonly place: () => Place;

  /** `place` says where the reader is. */
  constructor(ledger: Ledger, place: () => Place) {
    this.ledger = ledger;
    this.place = place;
  }

  findColumn(name: string): number | undefined {
    return this.columns.get(name);
  }

  /** The index of a variable. A new one is non-negative. */
  column(name: string): number {
    let column = this.columns.get(name);
    if (column === undefined) {
      column = this.append(this.variables, { name, lower: 0, upper: Infinity }, LIMITS.columns, 'variables');
      this.columns.set(name, column);
    }
    return column;
  }

  addConstraint(constraint: ConstraintDraft): number {
    return this.append(this.constraints, constraint, LIMITS.rows, 'constraints');
  }

  addObjective(objective: ObjectiveDraft): number {
    return this.append(this.objectives, objective, LIMITS.objectives, 'objectives');
  }

  /** Only the first warning of each `kind` is kept. */
  warn(kind: string, reason: string, place = this.place()): void {
    if (!this.warnings.has(kind)) this.warnings.set(kind, warning(reason, place));
  }

  /** Under `repeats: 'refuse'`, a second coefficient of one variable in one row is an error. */
  finish(repeats: 'add' | 'refuse', locate?: (mark: number) => Place): Reading {
    const { name, variables, constraints, objectives, ledger } = this;
    if (objectives.length === 0) throw new ReadError('has no objective', this.place());
    if (variables.length === 0) throw new ReadError('has no variable', this.place());
    const constraintNames = this.distinctNames(constraints, 'c', 'constraint');
    const objectiveNames = this.distinctNames(objectives, 'y', 'objective');
    const toMatrix = (matrix: 'A' | 'C', rows: readonly string[]): Problem['A'] => {
      const describe = (i: number, j: number): string =>
        `the coefficient of ${quoted(variables[j].name)} in ${quoted(rows[i])}`;
      const placeOf = (i: number, j: number): string => `${matrix}[${i}][${j}]`;
      return this[matrix].toMatrix(rows.length, variables.length, { ledger, placeOf, repeats, describe, locate });
    };
    const problem = sealProblem({
      ...(name && { name }),
      variables: this.settleBounds(variables, 'variables'),
      constraints: this.settleBounds(constraints, 'constraints').map(({ lower, upper }, i) => ({
        name: constraintNames[i],
        lower,
        upper,
      })),
      objectives: objectives.map((objective, k) =>
        toObjective(
          objective,
          objectiveNames[k],
          ledger.settle(objective.constant, () => `objectives[${k}].constant`),
        ),
      ),
      A: toMatrix('A', constraintNames),
      C: toMatrix('C', objectiveNames),
      ...ledger.field(),
    });
    return { problem, warnings: [...this.warnings.values(), ...warnOfEmptyObjective(problem)] };
  }

  /** Turns the bounds into doubles, in place. Adding 0 turns -0 into 0. */
  private settleBounds<Item extends ConstraintDraft>(items: Item[], list: string): (Item & Record<Side, number>)[] {
    const settled = (i: number, side: Side): number =>
      this.ledger.settle(items[i][side], () => `${list}[${i}].${side}`) + 0;
    items.forEach((item, i) => {
      item.lower = rounded(item.lower) <= -INFINITE_BOUND ? -Infinity : settled(i, 'lower');
      item.upper = rounded(item.upper) >= INFINITE_BOUND ? Infinity : settled(i, 'upper');
    });
    return items as (Item & Record<Side, number>)[];
  }

  private append<Item>(list: Item[], item: Item, most: number, what: string): number {
    if (list.length === most) throw new ReadError(`has more than the limit of ${most} ${what}`, this.place());
    return list.push(item) - 1;
  }

  private distinctNames(items: readonly { name?: string }[], prefix: string, what: string): string[] {
    const given = items.map(({ name }) => name || undefined);
    const names = uniqueNames(given, (i) => given[i] ?? `${prefix}${i + 1}`);
    const renamed = names.filter((name, i) => given[i] !== undefined && given[i] !== name);
    if (renamed.length > 0)
      this.warn(what, `a name is used for more than one ${what}; the later ones are now ${listed(renamed)}`, {});
    return names;
  }
}

/** A weight with a minus sign reverses the sense. */
function toObjective(draft: ObjectiveDraft, name: string, constant: number): Objective {
  const objective = { ...draft, name, constant: constant + 0 };
  const { weight = 1, sense } = draft;
  if (weight > 0 || Object.is(weight, 0)) return objective;
  return { ...objective, sense: sense === 'min' ? 'max' : 'min', weight: -weight };
}
