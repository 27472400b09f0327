// AssemblyScript: the kernels of src/bit-kernels.ts on 128 rays at a time. `pnpm kernels` compiles it.
// Arguments are byte addresses. A column is a bit set over the rays, and `list` holds the addresses of some columns.

/** Counts misses in `BITS` bit planes that start at `2^BITS - 1 - misses`, so that one too many overflows. */
@inline
function scan(BITS: i32, list: usize, count: i32, misses: i32, bytes: usize, out: usize): i32 {
  const start = (1 << BITS) - 1 - misses;
  const last = list + 4 * count;
  let found = 0;
  for (let block: usize = 0; block < bytes; block += 16) {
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
      // A full adder takes two columns at once; the list is padded with one that misses nothing.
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
    v128.store(out + 32 * found, alive);
    store<u32>(out + 32 * found, block, 16);
    found++;
  }
  return found;
}

export function near(list: usize, count: i32, misses: i32, bytes: usize, out: usize): i32 {
  if (misses < 4) return scan(2, list, count, misses, bytes, out);
  if (misses < 16) return scan(4, list, count, misses, bytes, out);
  return scan(8, list, count, misses, bytes, out);
}

export function findOnAll(list: usize, count: i32, records: usize, found: i32, first: i32): i32 {
  const last = list + 4 * count;
  for (let tries = 0, r = first; tries < found; tries++, r = r + 1 < found ? r + 1 : 0) {
    const block = load<u32>(records + 32 * r, 16);
    let common = v128.load(records + 32 * r);
    let p = list;
    for (; p + 12 < last && v128.any_true(common); p += 16) {
      const a = v128.and(v128.load(load<u32>(p) + block), v128.load(load<u32>(p, 4) + block));
      const b = v128.and(v128.load(load<u32>(p, 8) + block), v128.load(load<u32>(p, 12) + block));
      common = v128.and(common, v128.and(a, b));
    }
    for (; p < last && v128.any_true(common); p += 4) common = v128.and(common, v128.load(load<u32>(p) + block));
    if (v128.any_true(common)) return r;
  }
  return -1;
}
