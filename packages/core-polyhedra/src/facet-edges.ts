import { grown } from '@molp/core-linalg';

/**
 * Finds the edges that a cut creates on its own hyperplane, from incidences alone.
 *
 * Two rays are adjacent when they share enough cuts and no third ray lies on all of those. A new edge crosses a face
 * that also held a removed ray, so only the cuts of removed rays matter. These are renumbered from 0, which keeps the
 * bit sets short whatever the size of the whole cone, and an index from cut to rays spares most pairs a test.
 */
export class FacetEdges {
  /** By cut of the cone: when it was last marked, and its local number or -1. */
  private markedAt = new Int32Array(64);
  private local = new Int32Array(64);
  private round = 0;

  /** The local cuts of member `a` are `cutsOf[cutStart[a]...cutStart[a + 1]]`, and `words` words of `bits`. */
  private cutStart = new Int32Array(64);
  private cutsOf = new Int32Array(64);
  private bits = new Int32Array(64);
  private words = 0;
  /** The members on local cut `c` are `membersOn[memberStart[c]...memberStart[c + 1]]`, ascending. */
  private memberStart = new Int32Array(64);
  private membersOn = new Int32Array(64);

  private candidates = new Int32Array(64);
  private shared = new Int32Array(64);
  private seenBy = new Int32Array(64);

  /**
   * Calls `link(a, b)`, with `a < b`, for each pair of adjacent members; edges that were there before may be among them.
   * `members` and `removed` give the cuts of each ray without the new one, and adjacent members share at least `needed`.
   */
  find(
    members: readonly (readonly number[])[],
    removed: readonly (readonly number[])[],
    cutCount: number,
    needed: number,
    link: (a: number, b: number) => void,
  ): void {
    this.index(members, this.renumber(members, removed, cutCount));
    for (let a = 0; a < members.length - 1; a++) {
      // The cuts of a ray that lies on no more than it must are independent, so sharing enough of them is proof.
      const simple = members[a].length === needed + 1;
      const count = this.collectCandidates(a, simple ? a + 1 : 0, members.length, needed);
      for (let c = 0; c < count; c++) {
        const b = this.candidates[c];
        if (b > a && (simple || members[b].length === needed + 1 || !this.thirdRayBetween(a, c, count))) link(a, b);
      }
    }
  }

  /** Fills `cutsOf`, and returns the number of local cuts. */
  private renumber(
    members: readonly (readonly number[])[],
    removed: readonly (readonly number[])[],
    cutCount: number,
  ): number {
    const round = ++this.round;
    const markedAt = (this.markedAt = grown(this.markedAt, cutCount));
    const local = (this.local = grown(this.local, cutCount));
    for (const cuts of removed) {
      for (let i = 0; i < cuts.length; i++) {
        markedAt[cuts[i]] = round;
        local[cuts[i]] = -1;
      }
    }
    const cutStart = (this.cutStart = grown(this.cutStart, members.length + 1));
    let locals = 0;
    let entries = 0;
    for (let a = 0; a < members.length; a++) {
      const cuts = members[a];
      const cutsOf = (this.cutsOf = grown(this.cutsOf, entries + cuts.length));
      for (let i = 0; i < cuts.length; i++) {
        const cut = cuts[i];
        if (markedAt[cut] !== round) continue;
        if (local[cut] < 0) local[cut] = locals++;
        cutsOf[entries++] = local[cut];
      }
      cutStart[a + 1] = entries;
    }
    return locals;
  }

  /** Fills `bits` and `membersOn`. */
  private index({ length: count }: readonly unknown[], locals: number): void {
    const { cutStart, cutsOf } = this;
    const entries = count > 0 ? cutStart[count] : 0;
    const words = (this.words = (locals + 31) >> 5);
    const bits = (this.bits = grown(this.bits, count * words)).fill(0, 0, count * words);
    const memberStart = (this.memberStart = grown(this.memberStart, locals + 1)).fill(0, 0, locals + 1);
    const membersOn = (this.membersOn = grown(this.membersOn, entries));
    for (let p = 0; p < entries; p++) memberStart[cutsOf[p]]++;
    for (let c = 1; c <= locals; c++) memberStart[c] += memberStart[c - 1];
    for (let a = count - 1; a >= 0; a--) {
      for (let p = cutStart[a]; p < cutStart[a + 1]; p++) {
        const cut = cutsOf[p];
        bits[a * words + (cut >> 5)] |= 1 << cut;
        membersOn[--memberStart[cut]] = a;
      }
    }
    this.candidates = grown(this.candidates, count);
    this.shared = grown(this.shared, count);
    this.seenBy = grown(this.seenBy, count).fill(-1, 0, count);
  }

  /**
   * Lists the members from `first` on that share at least `needed` cuts with `a`. Such a member misses at most
   * `own - needed` of them, so it lies on one of any `own - needed + 1`; the least crowded ones are searched.
   */
  private collectCandidates(a: number, first: number, members: number, needed: number): number {
    const { cutsOf, memberStart, membersOn, seenBy } = this;
    const from = this.cutStart[a];
    const end = this.cutStart[a + 1];
    let count = 0;
    if (needed <= 0) {
      for (let b = first; b < members; b++) if (b !== a) count = this.admit(a, b, needed, count);
      return count;
    }
    seenBy[a] = a;
    for (let p = from; p <= end - needed; p++) {
      const cut = cutsOf[this.bringLeastCrowded(p, end)];
      for (let r = memberStart[cut + 1] - 1, stop = memberStart[cut]; r >= stop; r--) {
        const b = membersOn[r];
        if (b < first) break;
        if (seenBy[b] === a) continue;
        seenBy[b] = a;
        count = this.admit(a, b, needed, count);
      }
    }
    return count;
  }

  /** One step of a selection sort on `cutsOf[place...end]`. Returns `place`. */
  private bringLeastCrowded(place: number, end: number): number {
    const { cutsOf, memberStart } = this;
    let best = place;
    let least = 0x7fffffff;
    for (let p = place; p < end; p++) {
      const crowd = memberStart[cutsOf[p] + 1] - memberStart[cutsOf[p]];
      if (crowd >= least) continue;
      least = crowd;
      best = p;
    }
    const cut = cutsOf[best];
    cutsOf[best] = cutsOf[place];
    cutsOf[place] = cut;
    return place;
  }

  /** Appends `b` to the `count` candidates if it shares enough with `a`, and returns the new count. */
  private admit(a: number, b: number, needed: number, count: number): number {
    const { bits, words } = this;
    let shared = 0;
    for (let w = 0; w < words; w++) shared += bitCount(bits[a * words + w] & bits[b * words + w]);
    if (shared < needed) return count;
    this.candidates[count] = b;
    this.shared[count] = shared;
    return count + 1;
  }

  /** Whether another candidate lies on every cut that `a` shares with candidate `c`. */
  private thirdRayBetween(a: number, c: number, count: number): boolean {
    const { bits, words, candidates, shared } = this;
    const first = a * words;
    const second = candidates[c] * words;
    for (let other = 0; other < count; other++) {
      if (other === c || shared[other] < shared[c]) continue;
      const third = candidates[other] * words;
      let w = 0;
      while (w < words && (bits[first + w] & bits[second + w] & ~bits[third + w]) === 0) w++;
      if (w === words) return true;
    }
    return false;
  }
}

function bitCount(word: number): number {
  word -= (word >>> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
