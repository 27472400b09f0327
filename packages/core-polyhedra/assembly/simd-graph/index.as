// AssemblyScript: the cuts of src/double-description/graph/edge-graph.ts, step for step, for src/double-description/graph/simd-graph.ts. `pnpm kernels` compiles it.
import * as polygons from "./face-table";
import { claim, newList } from "./list";
import { addBetween, addEdge, dimension, limit, rayAt, remove, reserveRays, compact, times } from "./rays";
import * as star from "./star";

export { addEdge, dimension, lastSerial, limit, recordBytes, remove, table, unused } from "./rays";

/** The product of a ray with the normal, for one that is too close to call. */
@external("env", "judge")
declare function judge(ray: i32): f64;

/** Where the host writes a cut's normal. */
export let normal: usize = 0;
export const created = newList();
const removed = newList();
const touched = newList();
/** By edge of the star, the ray where it meets the hyperplane, or -1 if it stays outside. */
const crossing = newList();
let cut = 0;
let tolerance: f64 = 0;

/** The host then writes the rays' numbers into `table`, and lists their cuts and edges. */
export function open(rays: i32): void {
  normal = claim(8 * dimension);
  reserveRays(rays);
  limit = rays;
}

export function addCut(ray: i32, index: i32): void {
  rayAt(ray).cuts.push(index);
}

/** The rays that a cut removes are connected, and each ray on its hyperplane is next to one of them. */
export function begin(index: i32, first: i32, within: f64, doubtful: f64): i32 {
  cut = index;
  tolerance = within;
  created.length = 0;
  touched.length = 0;
  removed.length = 0;
  polygons.clear();
  removed.push(first);
  rayAt(first).visited = cut + 1;
  rayAt(first).product = times(rayAt(first), normal);
  for (let r = 0; r < removed.length; r++) {
    const edges = rayAt(removed[r]).edges;
    compact(edges);
    for (let e = 0; e < edges.length; e += 2) {
      const other = rayAt(edges[e]);
      if (other.visited == cut + 1) continue;
      other.visited = cut + 1;
      other.product = times(other, normal);
      if (abs(other.product) < doubtful && abs(other.product) > within) other.product = judge(edges[e]);
      if (other.product < -within) removed.push(edges[e]);
      else if (other.product <= within) touched.push(edges[e]);
    }
  }
  return removed.length;
}

export function search(from: i32, to: i32): void {
  for (let r = from; r < to; r++) cutStar(removed[r]);
}

/** False if the cut crossed some polygon an odd number of times. */
export function finish(): bool {
  for (let r = 0; r < removed.length; r++) remove(removed[r]);
  for (let t = 0; t < touched.length; t++) addCut(touched[t], cut);
  for (let c = 0; c < created.length; c++) addCut(created[c], cut);
  return polygons.unpaired == 0;
}

function cutStar(number: i32): void {
  const degree = rayAt(number).edges.length >> 1;
  reserveRays(limit + degree);
  const outside = rayAt(number);
  const edges = outside.edges;
  let leaves = false;
  for (let edge = 0; edge < degree && !leaves; edge++) leaves = rayAt(edges[2 * edge]).product >= -tolerance;
  if (!leaves) return;

  star.open(outside, cut);
  crossing.reserve(degree);
  for (let edge = 0; edge < degree; edge++) {
    const other = edges[2 * edge];
    const product = rayAt(other).product;
    if (product <= tolerance) crossing[edge] = product < -tolerance ? -1 : other;
    else {
      const ray = addBetween(rayAt(other), outside);
      star.writeCuts(edge, rayAt(ray).cuts);
      rayAt(ray).edges.reserve(2 * dimension);
      link(ray, other);
      created.push(ray);
      crossing[edge] = ray;
    }
  }
  if (star.width == 1) linkAcrossPolygons(1, degree);
  else linkAcrossPolygons(star.width, degree);
}

@inline
function linkAcrossPolygons(words: i32, degree: i32): void {
  for (let edge = 0; edge < degree; edge++) {
    if (crossing[edge] < 0) continue;
    const hash = star.hashOf(words, edge, -1);
    for (let p = 0, count = star.findPolygons(words, edge, dimension - 3); p < count; p++) {
      const partner = star.partners[p];
      if (crossing[partner] < 0) link(crossing[edge], polygons.pair(hash ^ star.hashOf(words, edge, partner), crossing[edge]));
      else if (edge < partner) link(crossing[edge], crossing[partner]);
    }
  }
}

/** `b` may be -1, for an end that is not yet known. */
function link(a: i32, b: i32): void {
  if (b < 0 || a == b) return;
  addEdge(a, b);
  addEdge(b, a);
}
