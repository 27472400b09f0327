// The rays, as src/double-description/ray-store.ts has them, each with its edges. src/double-description/graph/simd-graph.ts reads these records.
import { CANCELLED, COORDINATES_AT, CUTS_AT, EDGES_AT, MARGIN_AT, SERIAL_AT } from "../../src/double-description/constants";
import { claim, List, newList } from "./list";

export let dimension = 0;
export let table: usize = 0;
export let recordBytes: usize = 0;
/** Every ray's number is below this. */
export let limit = 0;
export let lastSerial: f64 = 0;
export const unused = newList();
let capacity = 0;
let lastCompaction = 0;

/** After these fields come its two lists, and at `COORDINATES_AT` those. */
@unmanaged
export class Ray {
  serial: f64;
  margin: f64;
  product: f64;
  /** The last cut, and the last `compact`, that looked at it. */
  visited: i32;
  seen: i32;

  /** Ascending. */
  @inline
  get cuts(): List {
    return changetype<List>(changetype<usize>(this) + CUTS_AT);
  }

  /** Pairs of a neighbour's number and its `stamp`. They may be repeated or out of date, until `compact`. */
  @inline
  get edges(): List {
    return changetype<List>(changetype<usize>(this) + EDGES_AT);
  }

  @inline
  get coordinates(): usize {
    return changetype<usize>(this) + COORDINATES_AT;
  }

  /** The low bits of the serial number. */
  @inline
  get stamp(): i32 {
    return i32(reinterpret<i64>(this.serial + 4503599627370496.0));
  }
}

@inline
export function rayAt(number: i32): Ray {
  return changetype<Ray>(table + usize(number) * recordBytes);
}

/** Makes room for rays up to this number. That may move them all. */
export function reserveRays(count: i32): void {
  if (offsetof<Ray>("serial") != SERIAL_AT || offsetof<Ray>("margin") != MARGIN_AT || offsetof<Ray>() != CUTS_AT) {
    ERROR("the fields of a ray are not where the host reads them");
  }
  if (count <= capacity) return;
  recordBytes = COORDINATES_AT + 8 * dimension;
  // Room costs nothing until it is used, and moving does, so they start with an eighth of the memory.
  capacity = max(2 * count, capacity > 0 ? 0 : (memory.size() << 13) / i32(recordBytes));
  const moved = claim(u64(capacity) * u64(recordBytes));
  memory.copy(moved, table, usize(limit) * recordBytes);
  table = moved;
}

export function times(ray: Ray, normal: usize): f64 {
  const coordinates = ray.coordinates;
  const bytes = usize(8 * dimension);
  let sums = f64x2.splat(0);
  let p: usize = 0;
  for (; p + 8 < bytes; p += 16) sums = f64x2.add(sums, f64x2.mul(v128.load(normal + p), v128.load(coordinates + p)));
  const sum = f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  return p < bytes ? sum + load<f64>(normal + p) * load<f64>(coordinates + p) : sum;
}

/** The ray, still without cuts or edges, where the edge between two others meets the present cut's hyperplane. */
export function addBetween(inside: Ray, outside: Ray): i32 {
  const number = unused.length > 0 ? unused[--unused.length] : limit++;
  const ray = rayAt(number);
  const insideShare = -outside.product;
  const outsideShare = inside.product;
  const bytes = usize(8 * dimension);
  let length = 0.0;
  for (let p: usize = 0; p < bytes; p += 8) {
    const first = insideShare * load<f64>(inside.coordinates + p);
    const sum = first + outsideShare * load<f64>(outside.coordinates + p);
    const entry = select<f64>(sum, 0, abs(sum) > CANCELLED * abs(first));
    store<f64>(ray.coordinates + p, entry);
    length += abs(entry);
  }
  for (let p = ray.coordinates, end = p + bytes; p < end; p += 8) store<f64>(p, load<f64>(p) / length);
  ray.margin = (insideShare * inside.margin + outsideShare * outside.margin) / length;
  ray.serial = ++lastSerial;
  return number;
}

export function remove(number: i32): void {
  const ray = rayAt(number);
  ray.serial = 0;
  ray.cuts.release();
  ray.edges.release();
  unused.push(number);
}

/** Drops the edges that are repeated, or whose other end is gone. */
export function compact(edges: List): void {
  const compaction = ++lastCompaction;
  let kept = 0;
  for (let e = 0, end = edges.length; e < end; e += 2) {
    const other = rayAt(edges[e]);
    if (other.stamp != edges[e + 1] || other.seen == compaction) continue;
    other.seen = compaction;
    edges.setWord(kept++, edges.word(e >> 1));
  }
  edges.length = 2 * kept;
}

/** Only a ray that is being removed needs its edges, and some have thousands. So the others are compacted only when full. */
export function addEdge(from: i32, to: i32): void {
  const edges = rayAt(from).edges;
  if (edges.length == edges.room) {
    compact(edges);
    edges.reserve(edges.length + (edges.length >> 1) + 2);
  }
  edges[edges.length] = to;
  edges[edges.length + 1] = rayAt(to).stamp;
  edges.length += 2;
}
