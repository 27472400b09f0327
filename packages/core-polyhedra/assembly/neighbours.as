// AssemblyScript: the kernel of src/double-description/pairs/ray-index.ts, on 128 rays at a time. `pnpm kernels` compiles it.
// A set is a bit set over the rays, in blocks of 16 bytes, and is known by its address. A list holds such addresses.
import { BLOCK, BLOCK_RECORD, SPARE_CUTS } from "../src/double-description/constants";

/** A block with rays near the removed one has a record: their bits, those of them that may be neighbours, and its offset. */
const CANDIDATES = 16;
const OFFSET = 32;
const MOST_MISSES = 255;

/**
 * Records the rays that at most `misses` of the sets lack, and returns the number of records. Misses are counted in
 * `BITS` bit planes that start at `2^BITS - 1 - misses`, so that one too many overflows.
 */
@inline
function scan(BITS: i32, list: u32, count: i32, misses: i32, bytes: u32, out: u32): i32 {
  const start = (1 << BITS) - 1 - misses;
  const last = list + 4 * count;
  let found = 0;
  for (let block: u32 = 0; block < bytes; block += BLOCK) {
    let c0 = i32x4.splat(-(start & 1));
    let c1 = i32x4.splat(-((start >> 1) & 1));
    let c2 = i32x4.splat(-((start >> 2) & 1));
    let c3 = i32x4.splat(-((start >> 3) & 1));
    let c4 = i32x4.splat(-((start >> 4) & 1));
    let c5 = i32x4.splat(-((start >> 5) & 1));
    let c6 = i32x4.splat(-((start >> 6) & 1));
    let c7 = i32x4.splat(-((start >> 7) & 1));
    let alive = i32x4.splat(-1);
    for (let p = list; p < last; p += 8) {
      // A full adder takes two sets at once; the list is padded with one that misses nothing.
      const a = v128.not(v128.load(load<u32>(p) + block));
      const b = v128.not(v128.load(load<u32>(p, 4) + block));
      const odd = v128.xor(a, b);
      let carry = v128.or(v128.and(a, b), v128.and(odd, c0));
      c0 = v128.xor(c0, odd);
      let next = v128.and(c1, carry);
      c1 = v128.xor(c1, carry);
      if (BITS > 2) {
        carry = v128.and(c2, next);
        c2 = v128.xor(c2, next);
        next = v128.and(c3, carry);
        c3 = v128.xor(c3, carry);
      }
      if (BITS > 4) {
        carry = v128.and(c4, next);
        c4 = v128.xor(c4, next);
        next = v128.and(c5, carry);
        c5 = v128.xor(c5, carry);
        carry = v128.and(c6, next);
        c6 = v128.xor(c6, next);
        next = v128.and(c7, carry);
        c7 = v128.xor(c7, carry);
      }
      alive = v128.andnot(alive, next);
      if (!v128.any_true(alive)) break;
    }
    if (!v128.any_true(alive)) continue;
    v128.store(out + BLOCK_RECORD * found, alive);
    store<u32>(out + BLOCK_RECORD * found, block, OFFSET);
    found++;
  }
  return found;
}

function near(list: u32, count: i32, misses: i32, bytes: u32, out: u32): i32 {
  if (misses < 4) return scan(2, list, count, misses, bytes, out);
  if (misses < 16) return scan(4, list, count, misses, bytes, out);
  // If more misses are allowed than can be counted, every ray is near.
  return scan(8, list, misses > MOST_MISSES ? 0 : count, min(misses, MOST_MISSES), bytes, out);
}

@inline
function has(set: u32, ray: i32): i32 {
  return (i32(load<u8>(set + (ray >> 3))) >> (ray & 7)) & 1;
}

@inline
function lowest(bits: v128): i32 {
  const low = i64x2.extract_lane(bits, 0);
  return low != 0 ? i32(ctz(low)) : 64 + i32(ctz(i64x2.extract_lane(bits, 1)));
}

@inline
function toggle(bits: u32, ray: i32): void {
  const byte = bits + ((ray & 127) >> 3);
  store<u8>(byte, i32(load<u8>(byte)) ^ (1 << (ray & 7)));
}

/** The record in which `findOnAll` last found a ray. One that comes between a pair is likely to come between the next. */
let lastRecord: u32 = 0;

/** A recorded ray that is in all the sets of a list, or -1. */
function findOnAll(list: u32, last: u32, records: u32, end: u32): i32 {
  let record = lastRecord;
  do {
    const block = load<u32>(record, OFFSET);
    let common = v128.load(record);
    let p = list;
    for (; p + 12 < last && v128.any_true(common); p += 16) {
      const a = v128.and(v128.load(load<u32>(p) + block), v128.load(load<u32>(p, 4) + block));
      const b = v128.and(v128.load(load<u32>(p, 8) + block), v128.load(load<u32>(p, 12) + block));
      common = v128.and(common, v128.and(a, b));
    }
    for (; p < last && v128.any_true(common); p += 4) common = v128.and(common, v128.load(load<u32>(p) + block));
    if (v128.any_true(common)) {
      lastRecord = record;
      return 8 * block + lowest(common);
    }
    record = record + BLOCK_RECORD < end ? record + BLOCK_RECORD : records;
  } while (record != lastRecord);
  return -1;
}

/** Copies the sets of `own` that hold a ray (`wanted` 1) or lack it (0) to `list`, and returns where that ends. */
@inline
function choose(own: u32, count: i32, ray: i32, wanted: i32, list: u32): u32 {
  for (let p = own, last = own + 4 * count; p < last; p += 4) {
    store<u32>(list, load<u32>(p));
    list += (has(load<u32>(p), ray) ^ wanted ^ 1) << 2;
  }
  return list;
}

/** `third` comes between the removed ray and every other candidate that shares no cut with it which `third` lacks. */
function dropNonAdjacent(third: i32, own: u32, count: i32, list: u32, from: u32, end: u32): void {
  const last = choose(own, count, third, 0, list);
  for (let record = from; record < end; record += BLOCK_RECORD) {
    const candidates = v128.load(record, CANDIDATES);
    if (!v128.any_true(candidates)) continue;
    const block = load<u32>(record, OFFSET);
    let beside = i32x4.splat(0);
    for (let p = list; p < last; p += 4) beside = v128.or(beside, v128.load(load<u32>(p) + block));
    const holdsThird = block == u32(third >> 7) << 4 && has(record + CANDIDATES, third & 127);
    v128.store(record, v128.and(candidates, beside), CANDIDATES);
    if (holdsThird) toggle(record + CANDIDATES, third);
  }
}

/** Turns the cuts at `own` into the addresses of their sets, those with the fewest rays first, because they rule most rays out. */
function orderByRayCount(own: u32, count: i32, rayCounts: u32, stride: u32): void {
  for (let p = own + 4, last = own + 4 * count; p < last; p += 4) {
    const cut = load<u32>(p);
    const size = load<i32>(rayCounts + 4 * cut);
    let to = p;
    for (; to > own && load<i32>(rayCounts + 4 * load<u32>(to - 4)) > size; to -= 4) store<u32>(to, load<u32>(to - 4));
    store<u32>(to, cut);
  }
  for (let p = own, last = own + 4 * count; p < last; p += 4) store<u32>(p, load<u32>(p) * stride);
}

/** `RayIndex` says what this finds, and how the memory is laid out. */
export function neighbours(removed: i32, count: i32, needed: i32, bytes: u32, stride: u32, cuts: i32): i32 {
  const full = cuts * stride;
  const inside = full + stride;
  const degenerate = inside + stride;
  const rayCounts = degenerate + stride;
  const own = rayCounts + 4 * cuts;
  const out = own + 4 * (cuts + SPARE_CUTS);
  const list = out + 32 * stride;
  const records = list + 4 * (cuts + SPARE_CUTS);
  orderByRayCount(own, count, rayCounts, stride);
  store<u32>(own + 4 * count, full);
  const end = records + BLOCK_RECORD * near(own, count + (count & 1), max(0, count - needed), bytes, records);
  for (let record = records; record < end; record += BLOCK_RECORD) {
    const block = load<u32>(record, OFFSET);
    if (block == u32(removed >> 7) << 4) toggle(record, removed);
    v128.store(record, v128.and(v128.load(record), v128.load(inside + block)), CANDIDATES);
  }

  let found = 0;
  lastRecord = records;
  for (let record = records; record < end; record += BLOCK_RECORD) {
    while (v128.any_true(v128.load(record, CANDIDATES))) {
      const other = 8 * load<i32>(record, OFFSET) + lowest(v128.load(record, CANDIDATES));
      toggle(record + CANDIDATES, other);
      const last = choose(own, count, other, 1, list);
      if (i32(last - list) < 4 * needed) continue;
      let third = -1;
      if (count > needed + 1 && has(degenerate, other)) {
        toggle(record, other);
        third = findOnAll(list, last, records, end);
        toggle(record, other);
      }
      if (third < 0) store<i32>(out + 4 * found++, other);
      else dropNonAdjacent(third, own, count, list, record, end);
    }
  }
  return found;
}
