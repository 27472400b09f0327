// The inverse of the basis, in whichever of its two forms the host has loaded.
import { Doubles } from "./arrays";
import * as explicit from "./explicit-inverse";
import * as product from "./product-form";
import { head, isExplicit, updates } from "./state";

/** `out = B⁻¹ rhs`. */
export function solve(rhs: Doubles, out: Doubles): void {
  if (isExplicit) explicit.solve(rhs, out);
  else product.solve(rhs, out);
}

/** `out = B⁻ᵀ rhs`. */
export function solveTransposed(rhs: Doubles, out: Doubles): void {
  if (isExplicit) explicit.solveTransposed(rhs, out);
  else product.solveTransposed(rhs, out);
}

/**
 * Puts the variable of the current `column` in the place `r`. It leaves row `r` of the old inverse in `inverseRow`, and
 * with `alsoSolve` the old `B⁻ᵀ work` in `solved`: the inverse then passes through the cache once for both.
 */
export function exchange(entering: i32, r: i32, alsoSolve: bool): void {
  if (isExplicit) explicit.exchange(entering, r, alsoSolve);
  else product.exchange(r);
  head[r] = entering;
  updates++;
}
