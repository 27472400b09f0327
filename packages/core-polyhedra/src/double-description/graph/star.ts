import { grown, seededRandom } from '@molp/core-linalg';
import { BINARY_SEARCH_RATIO } from '../constants.js';
import type { ListPool } from '../list-pool.js';

/**
 * The edges at one ray, and the polygons (the faces next above edges) that pairs of them span.
 *
 * Each edge is the set of the centre's cuts that it stays on, as a few words of bits whatever the size of the cone.
 * Two edges span a polygon if they share enough cuts, and no third edge lies on all of those.
 */
export class Star {
  /** After `findPolygons`: the other edge of each polygon. */
  partners = new Int32Array(64);
  /** After `hashPolygon`: the two halves of the hash. */
  readonly hash = new Int32Array(2);
  /** By edge, how many cuts it lies on. */
  size = new Int32Array(64);

  private degree = 0;
  private words = 0;
  private bits = new Int32Array(64);
  /** The centre's cuts; and by cut of the cone its place among them, if it is there. */
  private own = new Int32Array(64);
  private ownCount = 0;
  private place = new Int32Array(0);
  /** Two random words for each cut of the cone. A set's hash is the exclusive or of its cuts'. */
  private tags = new Int32Array(0);
  private readonly random = seededRandom(6);
  private readonly edgeHash = new Int32Array(2);
  private candidates = new Int32Array(64);
  private shared = new Int32Array(64);

  /** The star's edges are numbered as the centre's neighbours are listed. */
  load(centre: number, cuts: ListPool, neighbours: ListPool, cutCount: number): void {
    const count = (this.ownCount = cuts.length[centre]);
    const degree = (this.degree = neighbours.length[centre]);
    const words = (this.words = (count + 31) >> 5);
    this.reserve(cutCount, count, degree, words);
    const { own, place, bits, size } = this;
    const { data, start, length } = cuts;
    for (let i = 0; i < count; i++) place[(own[i] = data[start[centre] + i])] = i;
    for (let edge = 0; edge < degree; edge++) {
      const ray = neighbours.data[neighbours.start[centre] + edge];
      const first = edge * words;
      for (let w = 0; w < words; w++) bits[first + w] = 0;
      const end = start[ray] + length[ray];
      let found = 0;
      if (length[ray] > BINARY_SEARCH_RATIO * count) {
        for (let i = 0, p = start[ray]; i < count; i++) {
          p = firstAtLeast(data, own[i], p, end);
          if (p === end || data[p] !== own[i]) continue;
          bits[first + (i >> 5)] |= 1 << i;
          found++;
        }
      } else {
        for (let p = start[ray]; p < end; p++) {
          const i = place[data[p]];
          if (i < 0) continue;
          bits[first + (i >> 5)] |= 1 << i;
          found++;
        }
      }
      size[edge] = found;
    }
    for (let i = 0; i < count; i++) place[own[i]] = -1;
  }

  /** Appends an edge's cuts, ascending, to an empty list that has room for them. */
  writeCuts(edge: number, cuts: ListPool, list: number): void {
    const { bits, words, own } = this;
    const { data } = cuts;
    let to = cuts.start[list];
    for (let w = 0; w < words; w++) {
      for (let rest = bits[edge * words + w]; rest !== 0; rest &= rest - 1) data[to++] = own[32 * w + lowestBit(rest)];
    }
    cuts.length[list] = this.size[edge];
  }

  /** Lists in `partners` the edges that span a polygon with `edge`, which takes `needed` shared cuts. Returns their number. */
  findPolygons(edge: number, needed: number): number {
    const { bits, words, degree, candidates, shared, partners } = this;
    const first = edge * words;
    let count = 0;
    let most = needed;
    for (let other = 0; other < degree; other++) {
      let common = 0;
      for (let w = 0, second = other * words; w < words; w++) common += bitCount(bits[first + w] & bits[second + w]);
      if (common < needed || other === edge) continue;
      candidates[count] = other;
      shared[count++] = common;
      if (common > most) most = common;
    }

    // A shared set that is not a polygon's lies strictly inside one that is, so the largest are settled first.
    let found = 0;
    while (count > 0) {
      const larger = found;
      let left = 0;
      let next = needed;
      for (let c = 0; c < count; c++) {
        if (shared[c] < most) {
          if (shared[c] > next) next = shared[c];
          candidates[left] = candidates[c];
          shared[left++] = shared[c];
        } else if (!this.isCovered(first, candidates[c] * words, larger)) partners[found++] = candidates[c];
      }
      count = left;
      most = next;
    }
    this.hashInto(this.edgeHash.fill(0), first, -1);
    return found;
  }

  /** The hash of the cuts of the polygon that the edge last given to `findPolygons` spans with a partner. */
  hashPolygon(edge: number, partner: number): void {
    this.hash[0] = this.edgeHash[0];
    this.hash[1] = this.edgeHash[1];
    this.hashInto(this.hash, edge * this.words, partner * this.words);
  }

  /** Whether one of the first `count` partners lies on every cut that two edges share. */
  private isCovered(first: number, second: number, count: number): boolean {
    const { bits, words, partners } = this;
    for (let p = 0; p < count; p++) {
      const third = partners[p] * words;
      let w = 0;
      while (w < words && (bits[first + w] & bits[second + w] & ~bits[third + w]) === 0) w++;
      if (w === words) return true;
    }
    return false;
  }

  /** Toggles in a hash the cuts of one edge that another, unless that is -1, lacks. */
  private hashInto(hash: Int32Array, first: number, second: number): void {
    const { bits, words, own, tags } = this;
    let low = hash[0];
    let high = hash[1];
    for (let w = 0; w < words; w++) {
      for (
        let rest = second < 0 ? bits[first + w] : bits[first + w] & ~bits[second + w];
        rest !== 0;
        rest &= rest - 1
      ) {
        const tag = 2 * own[32 * w + lowestBit(rest)];
        low ^= tags[tag];
        high ^= tags[tag + 1];
      }
    }
    hash[0] = low;
    hash[1] = high;
  }

  private reserve(cutCount: number, count: number, degree: number, words: number): void {
    if (cutCount > this.place.length) {
      const known = this.tags.length;
      this.place = new Int32Array(2 * cutCount + 32).fill(-1);
      this.tags = grown(this.tags, 2 * this.place.length);
      for (let i = known; i < this.tags.length; i++) this.tags[i] = this.random() * 2 ** 32;
    }
    if (count > this.own.length) this.own = new Int32Array(2 * count);
    if (degree * words > this.bits.length) this.bits = new Int32Array(2 * degree * words);
    if (degree <= this.size.length) return;
    this.size = new Int32Array(2 * degree);
    this.partners = new Int32Array(2 * degree);
    this.candidates = new Int32Array(2 * degree);
    this.shared = new Int32Array(2 * degree);
  }
}

function firstAtLeast(data: Int32Array, wanted: number, low: number, high: number): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (data[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}

const lowestBit = (word: number): number => 31 - Math.clz32(word & -word);

function bitCount(word: number): number {
  word = (word - ((word >>> 1) & 0x55555555)) | 0;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
