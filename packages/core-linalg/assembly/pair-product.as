// AssemblyScript: the kernel of src/pair-product.ts. `pnpm kernels` compiles it. Arguments are byte addresses.
import { ENTRY_BYTES, PAIR_BYTES, ROW_AT } from "../src/pair-layout";

/**
 * `pairs` holds two vectors interleaved, and `out` takes their two products with each column. `ends` says where each
 * column's entries end.
 */
export function multiply(columns: i32, ends: usize, entries: usize, pairs: usize, out: usize): void {
  let p = entries;
  for (let j = 0; j < columns; j++) {
    let sum = f64x2.splat(0);
    for (const end: usize = load<u32>(ends + 4 * j); p < end; p += ENTRY_BYTES) {
      sum = f64x2.add(sum, f64x2.mul(v128.load(pairs + load<u32>(p, ROW_AT)), v128.load64_splat(p)));
    }
    v128.store(out + PAIR_BYTES * j, sum);
  }
}
