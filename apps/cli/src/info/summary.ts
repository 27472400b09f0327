import { INFINITE_BOUND, type Constraint, type Objective, type OrderingCone, type Problem } from '@molp/core-model';
import type { FileReading, ReadableFormat } from '@molp/io';
import { formatNumber } from '../terminal/format.js';

/** Coefficients further apart than this factor often cost an LP solver its accuracy. */
const WIDE_RANGE = 1e9;

/** The smallest and largest magnitude among numbers other than 0; null if there is none. */
export type Magnitudes = { readonly min: number; readonly max: number } | null;

/** What `molp info --json` prints. */
export interface Summary {
  readonly format: 'molp-info';
  readonly version: 1;
  readonly fileFormat: ReadableFormat;
  readonly name?: string;
  readonly variables: number;
  readonly integerVariables: number;
  /** The integer variables between 0 and 1. */
  readonly binaryVariables: number;
  readonly constraints: number;
  readonly equalities: number;
  /** Of the constraints. */
  readonly nonzeros: number;
  readonly objectives: readonly (Objective & { readonly nonzeros: number; readonly range: Magnitudes })[];
  readonly cone?: OrderingCone;
  readonly ranges: Readonly<Record<'constraints' | 'objectives' | 'rightSides' | 'bounds', Magnitudes>>;
  readonly warnings: readonly string[];
}

export function summarise({ problem, format, warnings }: FileReading): Summary {
  const { name, variables, constraints, objectives, A, C, cone } = problem;
  const integers = variables.filter(({ integer }) => integer);
  const costs = objectives.map((): number[] => []);
  C.index.forEach((k, p) => costs[k].push(C.value[p]));
  const ranges = {
    constraints: magnitudes(A.value),
    objectives: magnitudes(C.value),
    rightSides: magnitudes(sides(constraints)),
    bounds: magnitudes(sides(variables)),
  };
  return {
    format: 'molp-info',
    version: 1,
    fileFormat: format,
    name,
    variables: variables.length,
    integerVariables: integers.length,
    binaryVariables: integers.filter(({ lower, upper }) => lower === 0 && upper === 1).length,
    constraints: constraints.length,
    equalities: constraints.filter(({ lower, upper }) => lower === upper).length,
    nonzeros: A.value.length,
    objectives: objectives.map((objective, k) => ({
      ...objective,
      nonzeros: costs[k].length,
      range: magnitudes(costs[k]),
    })),
    cone,
    ranges,
    warnings: [...warnings.map(({ message }) => message), ...oddities(problem), ...wideRange(ranges.constraints)],
  };
}

function sides(items: readonly Constraint[]): number[] {
  return items.flatMap(({ lower, upper }) => [lower, upper]).filter((side) => Math.abs(side) < INFINITE_BOUND);
}

function magnitudes(values: Iterable<number>): Magnitudes {
  let [min, max] = [Infinity, 0];
  for (const value of values) {
    if (value === 0) continue;
    min = Math.min(min, Math.abs(value));
    max = Math.max(max, Math.abs(value));
  }
  return max === 0 ? null : { min, max };
}

function wideRange(range: Magnitudes): string[] {
  if (!range || range.max <= WIDE_RANGE * range.min) return [];
  return [
    `the constraints' coefficients run from ${formatNumber(range.min)} to ${formatNumber(range.max)}; other units may solve more accurately`,
  ];
}

/** What is allowed in a model, but is seldom meant. */
function oddities({ variables, constraints, objectives, A, C }: Problem): string[] {
  const [usedRows, usedObjectives] = [new Set(A.index), new Set(C.index)];
  const crossed = ({ lower, upper }: Constraint): boolean => lower > upper;
  const findings: [string, readonly { name: string }[]][] = [
    ['infeasible, as the lower bound is above the upper', [...variables, ...constraints].filter(crossed)],
    [
      'infeasible, as no whole number lies between the bounds',
      variables.filter((v) => v.integer && !crossed(v) && Math.ceil(v.lower) > v.upper),
    ],
    [
      'infeasible, as the row is empty and 0 is outside its bounds',
      constraints.filter(({ lower, upper }, i) => !usedRows.has(i) && (lower > 0 || upper < 0)),
    ],
    [
      'objectives that depend on no variable',
      objectives.filter((_, k) => objectives.length > 1 && !usedObjectives.has(k)),
    ],
    [
      'constraints with no variable',
      constraints.filter(({ lower, upper }, i) => !usedRows.has(i) && lower <= 0 && upper >= 0),
    ],
    [
      'constraints with no bound',
      constraints.filter(({ lower, upper }) => lower <= -INFINITE_BOUND && upper >= INFINITE_BOUND),
    ],
    [
      'variables in no objective and no constraint',
      variables.filter((_, j) => A.start[j] === A.start[j + 1] && C.start[j] === C.start[j + 1]),
    ],
  ];
  return findings
    .filter(([, items]) => items.length > 0)
    .map(([finding, items]) => {
      const names = items.slice(0, 3).map(({ name }) => JSON.stringify(name));
      return `${finding}: ${names.join(', ')}${items.length > 3 ? ` and ${items.length - 3} more` : ''}`;
    });
}
