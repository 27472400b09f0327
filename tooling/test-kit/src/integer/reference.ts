// All that the judges of an integer or mixed model need to know, by enumeration in exact arithmetic.
import type { Facet, Problem } from '@molp/core-model';
import { costsOf, eachChoice, sidesOf } from '../enumeration.js';
import { exactCone, gcd, negated, product, ratio, type Vector } from '../exact-cone.js';
import { absolute, dot, toDense } from '../solution-faults.js';
import { exactImage, unbeaten } from './exact-image.js';

export type Values = readonly number[];

/** A problem, with what makes it small enough to enumerate. */
export interface IntegerCase {
  readonly problem: Problem;
  /** A model with the same front and small bounds on its integer variables. Default: the problem. */
  readonly twin?: Problem;
  /**
   * A step of the objectives, in whole numbers, that any solution can take any number of times, and that the twin lacks.
   * If it is `reversible`, the opposite step can be taken too.
   */
  readonly ray?: { readonly step: Values; readonly reversible: boolean };
}

/** What one choice of the integer variables reaches or beats. */
export interface Slice {
  /** In lexicographic order. */
  readonly vertices: readonly Values[];
  readonly facets: readonly Facet[];
}

/** Every value is in the problem's own units, times `signs`, so that less is better. */
export interface IntegerReference {
  readonly problem: Problem;
  readonly signs: Values;
  readonly status: 'solved' | 'no-vertex' | 'infeasible' | 'unbounded';
  /** Whether the front has no end. Then only `status`, `vertices` and `directions` describe it. */
  readonly endless: boolean;
  /** Every nondominated point. Absent if the twin has continuous variables. */
  readonly front?: readonly Values[];
  /** Together they hold the front. Those of a twin without continuous variables are its nondominated points. */
  readonly slices: readonly Slice[];
  /** Of the convex hull. */
  readonly vertices: readonly Values[];
  readonly directions: readonly Values[];
  readonly ideal: Values;
  /**
   * How far a value may be off. With a `front`, it is at most a quarter of the objective's step and of 1, and at most
   * 1e-9 of its terms. Without, it is 1e-7 of its largest terms at a vertex of a slice.
   */
  readonly room: Values;
}

type Enumerated = Pick<IntegerReference, 'front' | 'slices' | 'room'> & { readonly points: readonly Vector[] };

export function integerReference({ problem, twin = problem, ray }: IntegerCase): IntegerReference {
  const signs = problem.objectives.map(({ sense }) => (sense === 'min' ? 1 : -1));
  const scaled = costsOf(twin);
  const ones = scaled.map((row) => row[row.length - 1]);
  const costs = scaled.map((row, k) => (signs[k] > 0 ? row : negated(row)).slice(0, -1));
  const enumerate = twin.variables.every(({ integer }) => integer) ? enumeratePoints : enumerateSlices;
  const { points, ...found } = enumerate(twin, costs, ones);

  const step = ray?.step.map((entry, k) => signs[k] * entry) ?? [];
  const [gains, loses] = [step.some((entry) => entry < 0), step.some((entry) => entry > 0)];
  const endless = points.length > 0 && gains && loses;
  const without = { problem, signs, endless, ...found, vertices: [], directions: [], ideal: [] };
  if (points.length === 0) return { ...without, status: 'infeasible' };
  if (endless && ray?.reversible) return { ...without, status: 'no-vertex' };
  if (!endless && (gains || (loses && ray?.reversible))) return { ...without, status: 'unbounded' };

  const hull = exactImage(points, endless ? [[...step.map((entry, k) => BigInt(entry) * ones[k]), 0n]] : []);
  const vertices = hull.vertices.map((y) => valuesOf(y, ones));
  const directions = hull.directions.map((direction) => {
    const values = valuesOf([...direction.slice(0, -1), 1n], ones);
    return values.map((value) => value / Math.max(...absolute(values)));
  });
  const ideal = signs.map((_, k) => Math.min(...vertices.map((y) => y[k])));
  return { ...without, status: 'solved', vertices, directions, ideal };
}

/** A whole number over a power of ten is rounded once, so that it prints as the decimal that it is. */
function valuesOf(y: Vector, ones: Vector): Values {
  const last = y[ones.length];
  return ones.map((one, k) => (last === 1n ? Number(y[k]) / Number(one) : ratio(y[k], one * last)));
}

function enumeratePoints(twin: Problem, costs: readonly Vector[], ones: Vector): Enumerated {
  const sides = sidesOf(twin);
  const outcomes: Vector[] = [];
  eachChoice(twin, sides, costs, (values) => outcomes.push([...values.slice(sides.length), 1n]));
  const points = unbeaten(outcomes);
  const front = points.map((y) => valuesOf(y, ones));
  const slices = front.map((y) => ({
    vertices: [y],
    facets: y.map((offset, k) => ({ normal: y.map((_, i) => Number(i === k)), offset })),
  }));
  const largest = twin.variables.map(({ lower, upper }) => Math.max(1, -lower, upper));
  const room = toDense(twin.C).map((row, k) => {
    const step = Number(costs[k].slice(0, -1).reduce(gcd, 0n)) / Number(ones[k]) || 1;
    const terms = dot(absolute(row), largest) + Math.abs(twin.objectives[k].constant) || 1e-3;
    return Math.min(step / 4, 1 / 4, 1e-9 * terms);
  });
  return { points, front, slices, room };
}

function enumerateSlices(twin: Problem, costs: readonly Vector[], ones: Vector): Enumerated {
  const sides = sidesOf(twin);
  const continuous = (row: Vector): Vector => twin.variables.flatMap(({ integer }, j) => (integer ? [] : row[j]));
  const [sideTerms, costTerms] = [sides.map(continuous), costs.map(continuous)];
  const last = costTerms[0].length;
  const positive = [...costTerms[0].map(() => 0n), 1n];
  const magnitudes = toDense(twin.C).map((row, k) => absolute([...row, twin.objectives[k].constant]));
  const terms = costs.map(() => 1e-9);
  const slices: Slice[] = [];
  const points: Vector[] = [];
  eachChoice(twin, sides, costs, (values, choice) => {
    const { rays, lines } = exactCone([positive, ...sideTerms.map((side, i) => [...side, values[i]])], last + 1);
    const map = [...costTerms.map((row, k) => [...row, values[sides.length + k]]), positive];
    const solutions = new Map<Vector, Vector>(
      [...rays.map(({ vector }) => vector), ...lines, ...lines.map(negated)].map((x) => [
        map.map((row) => product(row, x)),
        x,
      ]),
    );
    const corners = [...solutions.keys()].filter((y) => y[costs.length] > 0n);
    if (corners.length === 0) return;
    if ([...solutions.keys()].some((y) => y[costs.length] === 0n && y.some((entry) => entry < 0n)))
      throw new RangeError('an objective of the twin improves without end');
    const { vertices, facets } = exactImage(unbeaten(corners));
    for (const vertex of vertices) {
      const part = solutions.get(vertex) ?? [];
      let next = 0;
      const x = twin.variables.map(({ integer }, j) =>
        integer ? choice[j] : Number(part[next++]) / Number(part[last]),
      );
      magnitudes.forEach((row, k) => (terms[k] = Math.max(terms[k], dot(row, absolute([...x, 1])))));
    }
    points.push(...vertices);
    slices.push({
      vertices: vertices.map((y) => valuesOf(y, ones)),
      facets: facets.map((facet) => ({
        normal: ones.map((one, k) => Number(facet[k] * one)),
        offset: -Number(facet[ones.length]),
      })),
    });
  });
  return { points: unbeaten(points), slices, room: terms.map((size) => 1e-7 * size) };
}
