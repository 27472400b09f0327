import { grown } from '@molp/core-linalg';
import { FaceTable } from './face-table.js';
import { ListPool } from '../list-pool.js';
import type { Cut, Cutter, RayStore } from '../ray-store.js';
import { Star } from './star.js';

/** Carries out cuts by walking the graph of the cone's edges, so that each costs about what it changes. */
export class EdgeGraph implements Cutter {
  readonly neighbours = new ListPool();
  /** False once rounding has made a cut cross some polygon an odd number of times: an edge may then be missing. */
  sound = true;

  private readonly rays: RayStore;
  private readonly star = new Star();
  private readonly polygons = new FaceTable();
  /** The rays that the present cut removes, the old ones on its hyperplane, and those inside next to a removed one. */
  private readonly removed: number[] = [];
  private readonly touched: number[] = [];
  private readonly bordering: number[] = [];
  /** By edge of the star, the ray where it meets the hyperplane, or -1 if it stays outside. */
  private crossing = new Int32Array(64);
  private visitedAt = new Float64Array(0);
  private visit = 0;

  constructor(rays: RayStore) {
    this.rays = rays;
  }

  /** Enters a new ray that is next to all the others. */
  addApex(apex: number, others: readonly number[]): void {
    this.neighbours.open(apex, others.length);
    for (const other of others) this.link(apex, other);
  }

  begin(cut: Cut): number {
    this.classify(cut);
    this.polygons.clear();
    return this.removed.length;
  }

  search(from: number, to: number, cut: Cut): void {
    for (let r = from; r < to; r++) this.cutStar(this.removed[r], cut);
  }

  finish(cut: Cut): void {
    const { rays, neighbours, removed, touched, bordering, polygons } = this;
    const { cuts } = rays;
    const { created } = cut;
    if (polygons.unpaired !== 0) this.sound = false;

    for (let r = 0; r < removed.length; r++) {
      rays.remove(removed[r]);
      neighbours.close(removed[r]);
    }
    for (let b = 0; b < bordering.length; b++) this.dropRemovedNeighbours(bordering[b]);
    for (let t = 0; t < touched.length; t++) {
      this.dropRepeatedNeighbours(touched[t]);
      cuts.push(touched[t], cut.index);
    }
    for (let c = 0; c < created.length; c++) cuts.push(created[c], cut.index);
  }

  /** The rays that a cut removes are connected, and each ray on its hyperplane is next to one of them. */
  private classify({ start: first, normal, tolerance, doubtful, judge }: Cut): void {
    const { rays, removed, touched, bordering } = this;
    const { products } = rays;
    const visitedAt = (this.visitedAt = grown(this.visitedAt, rays.limit));
    const { data, start, length } = this.neighbours;
    const visit = ++this.visit;
    removed.length = 0;
    touched.length = 0;
    bordering.length = 0;
    removed.push(first);
    visitedAt[first] = visit;
    products[first] = rays.times(first, normal);
    for (let r = 0; r < removed.length; r++) {
      for (let p = start[removed[r]], end = p + length[removed[r]]; p < end; p++) {
        const other = data[p];
        if (visitedAt[other] === visit) continue;
        visitedAt[other] = visit;
        const size = Math.abs((products[other] = rays.times(other, normal)));
        if (size < doubtful && size > tolerance) products[other] = judge(other);
        if (products[other] < -tolerance) removed.push(other);
        else (products[other] > tolerance ? bordering : touched).push(other);
      }
    }
  }

  /**
   * Makes the new rays on the edges at a removed ray, and their new edges. A new edge is where the hyperplane crosses a
   * polygon, and each of its two ends finds that polygon in the star of a removed ray.
   */
  private cutStar(outside: number, cut: Cut): void {
    const { rays, star, neighbours } = this;
    const { tolerance } = cut;
    const degree = neighbours.length[outside];
    let leaves = false;
    for (let p = neighbours.start[outside], end = p + degree; p < end && !leaves; p++)
      leaves = rays.products[neighbours.data[p]] >= -tolerance;
    if (!leaves) return;

    star.load(outside, rays.cuts, neighbours, cut.index);
    const crossing = (this.crossing = grown(this.crossing, degree));
    for (let edge = 0; edge < degree; edge++) {
      const other = neighbours.data[neighbours.start[outside] + edge];
      const product = rays.products[other];
      crossing[edge] =
        product > tolerance ? this.splitEdge(other, outside, edge, cut) : product < -tolerance ? -1 : other;
    }
    const needed = cut.rank - 3;
    for (let edge = 0; edge < degree; edge++) {
      if (crossing[edge] < 0) continue;
      for (let p = 0, count = star.findPolygons(edge, needed); p < count; p++) {
        const partner = star.partners[p];
        if (crossing[partner] < 0) {
          star.hashPolygon(edge, partner);
          this.link(crossing[edge], this.polygons.pair(star.hash[0], star.hash[1], crossing[edge]));
        } else if (edge < partner) this.link(crossing[edge], crossing[partner]);
      }
    }
  }

  /** `b` may be -1, for an end that is not yet known. */
  private link(a: number, b: number): void {
    if (b < 0 || a === b) return;
    this.neighbours.push(a, b);
    this.neighbours.push(b, a);
  }

  /** Some rays have thousands of neighbours, so each list is cleaned once a cut, not searched once an edge. */
  private dropRemovedNeighbours(ray: number): void {
    const { data, start, length } = this.neighbours;
    const { serials } = this.rays;
    let kept = start[ray];
    for (let p = kept, end = p + length[ray]; p < end; p++) if (serials[data[p]] > 0) data[kept++] = data[p];
    length[ray] = kept - start[ray];
  }

  /** The same, for an old ray on the hyperplane: it may also have been linked to a neighbour that it had. */
  private dropRepeatedNeighbours(ray: number): void {
    const { data, start, length } = this.neighbours;
    const { serials, limit } = this.rays;
    const visitedAt = (this.visitedAt = grown(this.visitedAt, limit));
    const visit = ++this.visit;
    let kept = start[ray];
    for (let p = kept, end = p + length[ray]; p < end; p++) {
      const other = data[p];
      if (serials[other] === 0 || visitedAt[other] === visit) continue;
      visitedAt[other] = visit;
      data[kept++] = other;
    }
    length[ray] = kept - start[ray];
  }

  /** Makes the ray where an edge of the star, from `inside` to `outside`, meets the hyperplane. */
  private splitEdge(inside: number, outside: number, edge: number, { rank, created }: Cut): number {
    const ray = this.rays.addBetween(inside, outside, this.star.size[edge] + 1);
    this.star.writeCuts(edge, this.rays.cuts, ray);
    this.neighbours.open(ray, rank - 1);
    this.link(ray, inside);
    created.push(ray);
    return ray;
  }
}
