import type { Outcome } from '@molp/core-model';
import type { Anchor, DoubleDescription } from '@molp/core-polyhedra';

/** How many facets are sampled to see how much a vertex removes. */
const SAMPLE = 128;

/** Vertices that are found but not yet in the hull. */
export class WaitingVertices {
  readonly vertices: Anchor<Outcome>[] = [];
  /** In the frame's homogeneous coordinates. */
  private readonly positions: Float64Array[] = [];
  private facet: Float64Array | undefined;

  add(vertex: Anchor<Outcome>, position: Float64Array): void {
    this.vertices.push(vertex);
    this.positions.push(position);
  }

  /** Whether one of them is clearly beyond a facet, which then needs no LP. */
  removes(cone: DoubleDescription, ray: number): boolean {
    const { positions } = this;
    if (positions.length === 0) return false;
    const facet = cone.read(ray, (this.facet ??= new Float64Array(cone.dimension)));
    const clearly = Math.sqrt(cone.tolerance);
    for (let v = positions.length - 1; v >= 0; v--) if (dot(facet, positions[v]) < -clearly) return true;
    return false;
  }

  /** The one that removes most, and if the sample had one a facet that it is beyond. */
  deepest(cone: DoubleDescription): { vertex: Anchor<Outcome>; beyond?: number } {
    const counts = new Int32Array(this.positions.length);
    const beyond: number[] = [];
    const clearly = Math.sqrt(cone.tolerance);
    const facet = new Float64Array(cone.dimension);
    for (const ray of cone.sample(SAMPLE)) {
      cone.read(ray, facet);
      for (let v = 0; v < counts.length; v++) {
        if (dot(facet, this.positions[v]) >= -clearly) continue;
        counts[v]++;
        beyond[v] = ray;
      }
    }
    const deepest = counts.indexOf(Math.max(...counts));
    return { vertex: this.vertices[deepest], beyond: beyond[deepest] };
  }

  remove(vertex: Anchor<Outcome>): void {
    const v = this.vertices.indexOf(vertex);
    this.positions.splice(v, 1);
    this.vertices.splice(v, 1);
  }
}

/** Its own, since the shared one sees every kind of array and is slower for it. */
function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}
