// A front as the pair of polyhedra of geometric duality: Heyde and Löhne (2008), and Löhne and Weißing (2017).
import type { Facet, Result } from '@molp/core-model';
import { adjacency, inverted, type Lists } from './adjacency.js';
import { divided, dot, type Vector } from './vectors.js';

export interface Row {
  /** False for a direction. */
  readonly isVertex: boolean;
  readonly y: Vector;
}

export interface Polyhedron {
  readonly rows: readonly Row[];
  /** Two directions are neighbours if they span a face of the recession cone. */
  readonly neighbours: Lists;
  /** For each row of the other polyhedron, the rows of this one that lie on the face it stands for. */
  readonly faces: Lists;
}

/** The primal rows are the directions, then the vertices. Dual row 0 is the face at infinity; the facets follow. */
export interface Images {
  readonly primal: Polyhedron;
  readonly dual: Polyhedron;
}

/** 1 to minimise, -1 to maximise. */
export type Sign = 1 | -1;

/** A facet as `weights · y >= level` (`<=` when maximising), scaled so that `weights · c = 1`. */
export function supportOf({ normal, offset }: Facet, c: Vector): { weights: number[]; level: number } {
  const divisor = dot(normal, c);
  return { weights: divided(normal, divisor), level: offset / divisor };
}

/** The image and its dual for the duality vector `c`, whose last entry is ±1. */
export function imagesOf(result: Result, sign: Sign, c: Vector): Images {
  const last = c.length - 1;
  const vertices = (result.facets ?? []).map((facet) => {
    const { weights, level } = supportOf(facet, c);
    return { isVertex: true, y: weights.map((weight, k) => (k === last ? level : c[last] * weight)) };
  });
  return paired(result, [{ isVertex: false, y: c.map((_, k) => (k === last ? -sign : 0)) }, ...vertices]);
}

/** A cone and its dual cone, from the result whose image is that cone. */
export function conesOf(result: Result): Images {
  const directions = (result.facets ?? []).map(({ normal }) => ({
    isVertex: false,
    y: divided(normal, Math.max(...normal.map(Math.abs))),
  }));
  return paired(result, [{ isVertex: true, y: result.objectives.map(() => 0) }, ...directions]);
}

function paired({ objectives, vertices, directions, incidences = [] }: Result, dualRows: readonly Row[]): Images {
  const rows = [
    ...directions.map(({ y }) => ({ isVertex: false, y })),
    ...vertices.map(({ y }) => ({ isVertex: true, y })),
  ];
  const faces = [
    directions.map((_, d) => d),
    ...incidences.map((on) => [...on.directions, ...on.vertices.map((v) => directions.length + v)]),
  ];
  const dualFaces = inverted(faces, rows.length);
  const dimension = objectives.length + 1;
  return {
    primal: { rows, faces, neighbours: adjacency(dualFaces, faces, dimension) },
    dual: { rows: dualRows, faces: dualFaces, neighbours: adjacency(faces, dualFaces, dimension) },
  };
}
