// The edges at one ray, and the polygons that pairs of them span: src/double-description/graph/star.ts explains the method.
// The functions that take `words` are compiled twice, once for the usual case that it is 1.
import { BINARY_SEARCH_RATIO } from "../../src/double-description/constants";
import { List, newList } from "./list";
import { Ray, rayAt } from "./rays";

/** After `findPolygons`: the other edge of each polygon. */
export const partners = newList();
/** By edge, the set of the centre's cuts that it stays on, in `width` words. */
const bits = newList();
export let width = 0;
let degree = 0;
let own = changetype<List>(0);
/** By cut of the cone, its place among the centre's or -1; and a random word. A set's hash is the exclusive or of those. */
const place = newList();
const tags = newList();
const candidates = newList();
const shared = newList();

/** SplitMix64's finaliser. */
function tagOf(cut: i32): u64 {
  let z = u64(cut + 1) * 0x9e3779b97f4a7c15;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return z ^ (z >> 31);
}

@inline
function holds(cuts: List, cut: i32): bool {
  let at = 0;
  for (let left = cuts.length; left > 1; left -= left >> 1) at += select(left >> 1, 0, cuts[at + (left >> 1)] <= cut);
  return cuts[at] == cut;
}

/** The star's edges are numbered as the centre's are listed. */
export function open(centre: Ray, cutCount: i32): void {
  const cuts = (own = centre.cuts);
  const count = cuts.length;
  const words = (width = (count + 63) >> 6);
  degree = centre.edges.length >> 1;
  for (let cut = place.length; cut < cutCount; cut++) {
    place.push(-1);
    tags.push(i32(tagOf(cut)));
    tags.push(i32(tagOf(cut) >> 32));
  }
  bits.reserve(2 * degree * words);
  partners.reserve(degree);
  candidates.reserve(degree);
  shared.reserve(degree);
  for (let i = 0; i < count; i++) place[cuts[i]] = i;
  for (let edge = 0; edge < degree; edge++) {
    const theirs = rayAt(centre.edges[2 * edge]).cuts;
    const first = edge * words;
    if (theirs.length > BINARY_SEARCH_RATIO * count) {
      for (let w = 0; w < words; w++) {
        let word: u64 = 0;
        for (let i = 64 * w, end = min(count, i + 64); i < end; i++) word |= u64(holds(theirs, cuts[i])) << u64(i);
        bits.setWord(first + w, word);
      }
    } else if (words == 1) {
      let word: u64 = 0;
      for (let p = 0, end = theirs.length; p < end; p++) word |= u64(place[theirs[p]] >= 0) << u64(place[theirs[p]]);
      bits.setWord(first, word);
    } else {
      for (let w = 0; w < words; w++) bits.setWord(first + w, 0);
      for (let p = 0; p < theirs.length; p++) {
        const i = place[theirs[p]];
        if (i >= 0) bits.setWord(first + (i >> 6), bits.word(first + (i >> 6)) | (u64(1) << u64(i)));
      }
    }
  }
  for (let i = 0; i < count; i++) place[cuts[i]] = -1;
}

/** Fills an empty list with an edge's cuts, ascending, and leaves room for one more. */
export function writeCuts(edge: i32, cuts: List): void {
  let size = 1;
  for (let w = 0; w < width; w++) size += i32(popcnt(bits.word(edge * width + w)));
  cuts.reserve(size);
  for (let w = 0; w < width; w++) {
    for (let rest = bits.word(edge * width + w); rest != 0; rest &= rest - 1) cuts[cuts.length++] = own[64 * w + i32(ctz(rest))];
  }
}

/** Lists in `partners` the edges that span a polygon with `edge`, which takes `needed` shared cuts. Returns their number. */
@inline
export function findPolygons(words: i32, edge: i32, needed: i32): i32 {
  let count = 0;
  let most = needed;
  for (let other = 0, end = degree; other < end; other++) {
    let common = 0;
    for (let w = 0; w < words; w++) common += i32(popcnt(bits.word(edge * words + w) & bits.word(other * words + w)));
    candidates[count] = other;
    shared[count] = common;
    count += i32(common >= needed) & i32(other != edge);
    most = max(most, select(common, 0, other != edge));
  }

  // A shared set that is not a polygon's lies strictly inside one that is, so the largest are settled first.
  let found = 0;
  while (count > 0) {
    const larger = found;
    let left = 0;
    let next = needed;
    for (let c = 0; c < count; c++) {
      if (shared[c] < most) {
        next = max(next, shared[c]);
        candidates[left] = candidates[c];
        shared[left++] = shared[c];
      } else if (!isCovered(words, edge, candidates[c], larger)) partners[found++] = candidates[c];
    }
    count = left;
    most = next;
  }
  return found;
}

/** Whether one of the first `count` partners lies on every cut that two edges share. */
@inline
function isCovered(words: i32, first: i32, second: i32, count: i32): bool {
  let covered = false;
  for (let p = 0; p < count && !covered; p++) {
    let beside: u64 = 0;
    for (let w = 0; w < words; w++) {
      beside |= bits.word(first * words + w) & bits.word(second * words + w) & ~bits.word(partners[p] * words + w);
    }
    covered = beside == 0;
  }
  return covered;
}

/** The hash of the cuts of one edge that another, unless that is -1, lacks. */
@inline
export function hashOf(words: i32, edge: i32, other: i32): u64 {
  let hash: u64 = 0;
  for (let w = 0; w < words; w++) {
    let rest = bits.word(edge * words + w) & (other < 0 ? ~u64(0) : ~bits.word(other * words + w));
    for (; rest != 0; rest &= rest - 1) hash ^= tags.word(own[64 * w + i32(ctz(rest))]);
  }
  return hash;
}
