// Unchecked views of the memory, and the dense loops over them. Every length given to a SIMD loop is a multiple of four.

@unmanaged
export class Doubles {
  @inline @operator("[]")
  get(i: i32): f64 {
    return load<f64>(changetype<usize>(this) + (i << 3));
  }

  @inline @operator("[]=")
  set(i: i32, entry: f64): void {
    store<f64>(changetype<usize>(this) + (i << 3), entry);
  }

  /** The entries `i` and `i + 1`. */
  @inline
  pair(i: i32): v128 {
    return v128.load(changetype<usize>(this) + (i << 3));
  }

  @inline
  setPair(i: i32, entries: v128): void {
    v128.store(changetype<usize>(this) + (i << 3), entries);
  }

  @inline
  from(i: i32): Doubles {
    return changetype<Doubles>(changetype<usize>(this) + (i << 3));
  }
}

@unmanaged
export class Integers {
  @inline @operator("[]")
  get(i: i32): i32 {
    return load<i32>(changetype<usize>(this) + (i << 2));
  }

  @inline @operator("[]=")
  set(i: i32, entry: i32): void {
    store<i32>(changetype<usize>(this) + (i << 2), entry);
  }
}

@unmanaged
export class Bytes {
  @inline @operator("[]")
  get(i: i32): i32 {
    return load<u8>(changetype<usize>(this) + i);
  }

  @inline @operator("[]=")
  set(i: i32, entry: i32): void {
    store<u8>(changetype<usize>(this) + i, entry);
  }
}

/** Faster than `max` and `min`, which must look out for NaN and -0. */
@inline
export function larger(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

@inline
export function clear(x: Doubles, length: i32): void {
  memory.fill(changetype<usize>(x), 0, length << 3);
}

@inline
export function copy(to: Doubles, from: Doubles, length: i32): void {
  memory.copy(changetype<usize>(to), changetype<usize>(from), length << 3);
}

/** `y += factor · x`. */
@inline
export function addMultiple(y: Doubles, factor: f64, x: Doubles, length: i32): void {
  const f = f64x2.splat(factor);
  let to = changetype<usize>(y);
  for (let p = changetype<usize>(x), end = p + (length << 3); p < end; p += 32, to += 32) {
    v128.store(to, f64x2.add(v128.load(to), f64x2.mul(f, v128.load(p))));
    v128.store(to, f64x2.add(v128.load(to, 16), f64x2.mul(f, v128.load(p, 16))), 16);
  }
}

@inline
export function dot(x: Doubles, y: Doubles, length: i32): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  let other = changetype<usize>(y);
  for (let p = changetype<usize>(x), end = p + (length << 3); p < end; p += 32, other += 32) {
    even = f64x2.add(even, f64x2.mul(v128.load(p), v128.load(other)));
    odd = f64x2.add(odd, f64x2.mul(v128.load(p, 16), v128.load(other, 16)));
  }
  even = f64x2.add(even, odd);
  return f64x2.extract_lane(even, 0) + f64x2.extract_lane(even, 1);
}

export function maxAbs(x: Doubles, length: i32): f64 {
  let most = f64x2.splat(0);
  for (let i = 0; i < length; i += 4) most = f64x2.pmax(most, f64x2.pmax(f64x2.abs(x.pair(i)), f64x2.abs(x.pair(i + 2))));
  return larger(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
}
