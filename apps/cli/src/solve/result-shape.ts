// Whether a value has the shape of a result for a problem. It says nothing of whether the front is right.
import type { Problem, Status } from '@molp/core-model';
import * as v from 'valibot';
import { EXIT_OF_STATUS } from '../common/exit-codes.js';

const finite = v.pipe(v.number(), v.finite('must be finite'));
const amount = v.pipe(finite, v.minValue(0, 'must not be negative'));
const indices = v.array(v.pipe(amount, v.integer('must be whole')));

/** The first fault, as `field: reason`, if there is one. Further fields are the solver's own affair. */
export function shapeFault(result: unknown, problem: Problem): string | undefined {
  const isPointwise = v.is(v.object({ pointwise: v.literal(true) }), result);
  const { issues: [issue] = [] } = v.safeParse(resultSchema(problem, isPointwise), result, {
    abortEarly: true,
    message: ({ expected, received, path }) =>
      received === 'undefined' && path ? 'is missing' : `expected ${expected}, got ${received}`,
  });
  if (!issue) return undefined;
  const field = v.getDotPath(issue)?.replace(/\.(\d+)/g, '[$1]');
  return field ? `${field}: ${issue.message}` : issue.message;
}

function resultSchema({ objectives, variables }: Problem, isPointwise: boolean): v.GenericSchema {
  const vector = v.pipe(v.array(finite), v.length(objectives.length, `must have ${objectives.length} entries`));
  const names = new Set(variables.map(({ name }) => name));
  const integers = variables.filter(({ integer }) => integer).map(({ name }) => name);
  const variable = v.custom<string>((name) => names.has(name as string), 'is no variable of the problem');
  const values = v.record(variable, finite);
  const isWhole = (x: Record<string, number>): boolean =>
    integers.every((name) => !Object.hasOwn(x, name) || Number.isInteger(x[name]));
  const solution = v.pipe(values, v.check(isWhole, 'gives an integer variable a fractional value'));
  const direction = v.object({ y: vector, x: v.optional(values) });
  const point = v.object({ y: vector, x: v.optional(solution), unproved: v.optional(v.literal(true)) });
  const segment = v.object({ from: point, to: point, open: v.strictTuple([v.boolean(), v.boolean()]) });
  const vertex = v.object({ ...point.entries, weights: vector });

  const fields = v.object({
    format: v.literal('molp-result'),
    version: v.literal(1),
    status: v.picklist(Object.keys(EXIT_OF_STATUS) as Status[]),
    stoppedBy: v.optional(v.string()),
    algorithm: v.string(),
    objectives: v.pipe(
      v.array(v.unknown()),
      v.length(objectives.length, "must be the problem's"),
      v.tuple(objectives.map(({ name, sense }) => v.object({ name: v.literal(name), sense: v.literal(sense) }))),
    ),
    vertices: v.array(vertex),
    directions: v.array(direction),
    facets: v.optional(v.array(v.object({ normal: vector, offset: finite }))),
    incidences: v.optional(v.array(v.object({ vertices: indices, directions: indices }))),
    points: v.optional(v.array(point)),
    segments: v.optional(v.array(segment)),
    pointwise: v.optional(v.literal(true)),
    lines: v.optional(v.array(direction)),
    preferred: v.optional(
      v.object({
        ...point.entries,
        weights: v.lazy((weights) =>
          isPointwise && Array.isArray(weights) && weights.length === 0 ? v.array(finite) : vector,
        ),
        distance: v.optional(amount),
      }),
    ),
    ideal: v.optional(vector),
    nadir: v.optional(vector),
    gap: v.optional(amount),
    relativeGap: v.optional(amount),
    stats: v.object({ seconds: amount, lps: amount, pivots: amount }),
  });
  return v.pipe(
    fields,
    v.check(
      ({ segments = [] }) => segments.length === 0 || (isPointwise && objectives.length === 2),
      'segments: take pointwise: true and two objectives',
    ),
    v.check(({ vertices }) => !isPointwise || vertices.length === 0, 'vertices: must be empty in a pointwise result'),
    v.check(
      ({ facets, incidences, vertices, directions }) =>
        !incidences ||
        (incidences.length === facets?.length &&
          incidences.every(
            (on) => on.vertices.every((i) => i < vertices.length) && on.directions.every((i) => i < directions.length),
          )),
      'incidences: must be one for each facet, and name only vertices and directions that there are',
    ),
  );
}
