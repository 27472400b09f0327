import { isWithin } from '../front/upper-bounds.js';

/** A leaf is split when it has more boxes than this. */
const LEAF = 24;

interface Node {
  /** The largest corner below it, objective by objective. */
  readonly reach: Float64Array;
  boxes: Float64Array[];
  split?: { readonly axis: number; readonly at: number; readonly low: Node; readonly high: Node };
}

/** Corners below which, strictly in every objective, no solution lies. They are kept in a k-d tree. */
export class EmptyBoxes {
  readonly all: Float64Array[] = [];

  private readonly root: Node;

  constructor(objectives: number) {
    this.root = leafOf([], objectives);
  }

  /** Whether a zone is known to be empty. */
  hold(upper: Float64Array, node = this.root): boolean {
    if (!isWithin(upper, node.reach)) return false;
    const { split } = node;
    return split
      ? this.hold(upper, split.high) || this.hold(upper, split.low)
      : node.boxes.some((box) => isWithin(upper, box));
  }

  /** The level of one objective below which a zone is known to be empty, if that is above `floor`. */
  floorOf(upper: Float64Array, objective: number, floor = -Infinity, node = this.root): number {
    if (node.reach[objective] <= floor || !isWithin(upper, node.reach, objective)) return floor;
    const { split, boxes } = node;
    if (split) return this.floorOf(upper, objective, this.floorOf(upper, objective, floor, split.high), split.low);
    return boxes.reduce(
      (most, box) => (isWithin(upper, box, objective) ? Math.max(most, box[objective]) : most),
      floor,
    );
  }

  add(corner: Float64Array): void {
    this.all.push(corner);
    let node = this.root;
    let depth = 0;
    for (; ; depth++) {
      widen(node.reach, corner);
      if (!node.split) break;
      node = corner[node.split.axis] < node.split.at ? node.split.low : node.split.high;
    }
    const { boxes } = node;
    if (boxes.push(corner) <= LEAF) return;
    const axis = (depth + boxes.length) % corner.length;
    const at = boxes.map((box) => box[axis]).sort((a, b) => a - b || 0)[boxes.length >> 1];
    const [low, high] = [boxes.filter((box) => box[axis] < at), boxes.filter((box) => box[axis] >= at)];
    if (low.length === 0) return;
    node.split = { axis, at, low: leafOf(low, corner.length), high: leafOf(high, corner.length) };
    node.boxes = [];
  }
}

function leafOf(boxes: Float64Array[], objectives: number): Node {
  const reach = new Float64Array(objectives).fill(-Infinity);
  for (const box of boxes) widen(reach, box);
  return { reach, boxes };
}

function widen(reach: Float64Array, corner: Float64Array): void {
  for (let k = 0; k < reach.length; k++) if (corner[k] > reach[k]) reach[k] = corner[k];
}
