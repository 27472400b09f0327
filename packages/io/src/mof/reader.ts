import { InputError } from '@molp/core-model';
import type { EntryList } from '../reading/entry-list.js';
import { JsonField } from '../json/field.js';
import type { Amount } from '../reading/ledger.js';
import { quoted, ReadError, type Reading } from '../messages.js';
import { parseJson, type JsonDocument } from '../json/parse.js';
import { ProblemBuilder } from '../reading/problem-builder.js';

/** One output of an affine function. */
interface Output {
  readonly terms: [column: number, coefficient: Amount][];
  readonly constant: Amount;
}

type Interval = readonly [lower: Amount, upper: Amount];

/** Marks the objective's terms; those of a constraint are marked with its index. */
const OBJECTIVE = -1;

const VECTOR_SETS = new Map<string, Interval>([
  ['Nonnegatives', [0, Infinity]],
  ['Nonpositives', [-Infinity, 0]],
  ['Zeros', [0, 0]],
  ['Reals', [-Infinity, Infinity]],
]);

/** Objectives are named `y1`…. Throws a `ReadError`. */
export function readMof(text: string): Reading {
  const document = parseJson(text);
  try {
    return readModel(document);
  } catch (error) {
    throw error instanceof InputError ? new ReadError(error.message, { line: document.lineOf(error.field) }) : error;
  }
}

function readModel(document: JsonDocument): Reading {
  const model = JsonField.of(document);
  const major = model.get('version').get('major');
  if (major.number() !== 1) major.unexpected('MathOptFormat version 1');
  const builder = new ProblemBuilder(document.ledger, () => ({}));
  const name = model.get('name').optional()?.text();
  // JuMP gives this name to a model that has none.
  if (name !== 'MathOptFormat Model') builder.name = name;

  const variables = model.get('variables');
  for (const field of variables.items().map((variable) => variable.get('name'))) {
    if (field.text() === '') field.fail('must not be empty');
    if (builder.findColumn(field.text()) !== undefined) field.fail(`${quoted(field.text())} is used twice`);
    builder.variables[builder.column(field.text())].lower = -Infinity;
  }
  if (builder.variables.length === 0) variables.fail('a problem needs at least one variable');

  const objective = model.get('objective');
  const sense = objective.get('sense').text().trim().toLowerCase();
  if (sense !== 'min' && sense !== 'max') return objective.get('sense').unexpected('"min" or "max"');
  for (const { terms, constant } of readFunction(objective.get('function'), builder)) {
    addTerms(builder.C, builder.addObjective({ sense, constant }), terms, OBJECTIVE);
  }
  if (builder.objectives.length === 0) objective.fail('a problem needs at least one objective');
  model
    .get('constraints')
    .items()
    .forEach((constraint, c) => readConstraint(constraint, builder, c));
  return builder.finish('add', (c) => ({ line: document.lineOf(c === OBJECTIVE ? 'objective' : `constraints[${c}]`) }));
}

function addTerms(entries: EntryList, row: number, terms: Output['terms'], mark: number): void {
  for (const [column, coefficient] of terms) entries.add(row, column, coefficient, mark);
}

function readFunction(field: JsonField, builder: ProblemBuilder): Output[] {
  const column = (name: JsonField): number =>
    builder.findColumn(name.text()) ?? name.fail(`no variable is named ${quoted(name.text())}`);
  const variable = (name: JsonField): Output => ({ terms: [[column(name), 1]], constant: 0 });
  const term = (item: JsonField): Output['terms'][number] => [
    column(item.get('variable')),
    item.get('coefficient').amount(),
  ];
  const type = field.get('type').text();
  switch (type) {
    case 'Variable':
      return [variable(field.get('name'))];
    case 'VectorOfVariables':
      return field.get('variables').items().map(variable);
    case 'ScalarAffineFunction':
      return [{ terms: field.get('terms').items().map(term), constant: field.get('constant').amount() }];
    case 'VectorAffineFunction': {
      const outputs = field
        .get('constants')
        .items()
        .map((constant): Output => ({ terms: [], constant: constant.amount() }));
      for (const item of field.get('terms').items()) {
        const index = item.get('output_index');
        const output = outputs[index.number() - 1] ?? index.unexpected(`a whole number from 1 to ${outputs.length}`);
        output.terms.push(term(item.get('scalar_term')));
      }
      return outputs;
    }
  }
  return field.get('type').fail(`${quoted(type)} is not supported: only variables and affine functions are`);
}

/** A constraint on plain variables gives their bounds; any other gives rows. */
function readConstraint(constraint: JsonField, builder: ProblemBuilder, mark: number): void {
  const outputs = readFunction(constraint.get('function'), builder);
  const onVariables = !constraint.get('function').get('type').text().includes('Affine');
  const set = constraint.get('set');
  const type = set.get('type').text();
  const whole = type === 'Integer' || type === 'ZeroOne';
  if (whole && !onVariables) set.fail(`${type} is supported only for a variable`);
  const intervals = readSet(set, outputs.length);
  if (intervals.length !== outputs.length)
    set.fail(`has dimension ${intervals.length}, but the function has ${outputs.length}`);
  const name = constraint.get('name').optional()?.text();
  outputs.forEach(({ terms, constant }, r) => {
    const [lower, upper] = intervals[r].map((side) => builder.ledger.difference(side, constant));
    if (lower === Infinity || upper === -Infinity) set.fail('less the constant, it is too large for floating point');
    if (onVariables) return narrow(builder, terms[0][0], lower, upper, whole);
    const rowName = name && outputs.length > 1 ? `${name}[${r + 1}]` : name;
    addTerms(builder.A, builder.addConstraint({ name: rowName, lower, upper }), terms, mark);
  });
}

function narrow({ variables, ledger }: ProblemBuilder, j: number, lower: Amount, upper: Amount, whole: boolean): void {
  const variable = variables[j];
  variable.lower = ledger.max(variable.lower, lower);
  variable.upper = ledger.min(variable.upper, upper);
  if (whole) variable.integer = true;
}

function readSet(set: JsonField, outputs: number): Interval[] {
  const number = (key: string): Amount => set.get(key).amount();
  const type = set.get('type').text();
  switch (type) {
    case 'LessThan':
      return [[-Infinity, number('upper')]];
    case 'GreaterThan':
      return [[number('lower'), Infinity]];
    case 'EqualTo':
    case 'Parameter':
      return [[number('value'), number('value')]];
    case 'Interval':
      return [[number('lower'), number('upper')]];
    case 'Integer':
      return [[-Infinity, Infinity]];
    case 'ZeroOne':
      return [[0, 1]];
    case 'HyperRectangle': {
      const [lower, upper] = ['lower', 'upper'].map((key) => set.get(key).items());
      if (lower.length !== upper.length) set.fail('lower and upper differ in length');
      return lower.map((side, r) => [side.amount(), upper[r].amount()]);
    }
  }
  const interval = VECTOR_SETS.get(type) ?? set.get('type').fail(`${quoted(type)} constraints are not supported`);
  if (set.get('dimension').number() !== outputs) set.get('dimension').unexpected(`${outputs}, as the function has`);
  return new Array<Interval>(outputs).fill(interval);
}
