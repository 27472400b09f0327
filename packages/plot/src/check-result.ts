// A result may come from a file, so what a picture relies on is checked first.
import { InputError, type Result } from '@molp/core-model';

const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);
const member = (value: unknown, name: string): unknown => (Object(value) as Record<string, unknown>)[name];

/** `field` is what a message calls the result. */
export function checkResult(result: Result, field: string): void {
  const fail = (place: string, expected: string): never => {
    throw new InputError(`${field}${place}`, `expected ${expected}`);
  };
  const list = (name: string, required = false): readonly unknown[] => {
    const value = member(result, name) ?? (required ? undefined : []);
    return isList(value) ? value : fail(`.${name}`, 'a list');
  };
  if (member(result, 'format') !== 'molp-result') fail('', 'the result of a molp solver');
  if (result.version !== 1) fail('.version', '1');

  const count = list('objectives', true).length;
  const isObjective = (objective: unknown): boolean =>
    typeof member(objective, 'name') === 'string' && ['min', 'max'].some((s) => s === member(objective, 'sense'));
  if (count === 0 || !result.objectives.every(isObjective)) fail('.objectives', 'names with their senses');

  const checkVector = (value: unknown, place: string): void => {
    if (!isList(value) || value.length !== count || !value.every(Number.isFinite))
      fail(place, `${count} finite numbers, one for each objective`);
  };
  const checkPoint = (point: unknown, place: string): void => {
    checkVector(member(point, 'y'), `${place}.y`);
    if (!Object.values(member(point, 'x') ?? {}).every(Number.isFinite)) fail(`${place}.x`, 'numbers by name');
  };
  for (const name of ['vertices', 'directions', 'points', 'lines', 'edges']) {
    list(name, name === 'vertices' || name === 'directions').forEach((point, i) => checkPoint(point, `.${name}[${i}]`));
  }
  for (const name of ['preferred', 'best', 'lastIterate']) {
    if (member(result, name) !== undefined) checkPoint(member(result, name), `.${name}`);
  }
  list('segments').forEach((segment, s) => {
    for (const end of ['from', 'to']) checkPoint(member(segment, end), `.segments[${s}].${end}`);
    const open = member(segment, 'open');
    if (!isList(open) || open.length !== 2 || open.some((flag) => typeof flag !== 'boolean'))
      fail(`.segments[${s}].open`, 'true or false for each end');
    if (count !== 2 || result.pointwise !== true) fail('.segments', 'a pointwise result with two objectives');
  });
  list('path').forEach((y, i) => checkVector(y, `.path[${i}]`));
  list('facets').forEach((facet, f) => checkVector(member(facet, 'normal'), `.facets[${f}].normal`));
  list('incidences').forEach((incidence, f) => {
    for (const name of ['vertices', 'directions'] as const) {
      const indices = member(incidence, name);
      if (!isList(indices) || !indices.every((i) => typeof i === 'number' && i in result[name]))
        fail(`.incidences[${f}].${name}`, `indices into ${name}`);
    }
  });
  if (result.ideal !== undefined) checkVector(result.ideal, '.ideal');
}

export function checkSameObjectives(result: Result, other: Pick<Result, 'objectives'>, field: string): void {
  const shape = ({ objectives }: typeof other): string =>
    JSON.stringify(objectives.map(({ name, sense }) => [name, sense]));
  if (shape(result) !== shape(other)) throw new InputError(field, 'has other objectives than the result');
}
