import { DoubleDescription } from '@molp/core-polyhedra';
import { KeySet, type Dictionary } from '@molp/simplex';

const TOLERANCE = 1e-10;

export interface Face {
  readonly points: Set<number>;
  readonly edges: Set<number>;
  readonly weights: Float64Array;
}

/**
 * Collects the maximal efficient faces during the walk.
 *
 * At a basis with reduced costs R, an efficient face is spanned by the edges that some strictly positive weights `w`
 * with `w R >= 0` leave level. The maximal ones are all among the corners of `{ w >= 1 : w R >= 0 }`. Every basis of a
 * maximal face finds it, under the same key, so its points gather as the walk goes by.
 */
export class MaximalFaces {
  private readonly faces: Face[] = [];
  private readonly keys: KeySet;
  private readonly key: Int32Array;
  /** In coordinates `(w, t)`: cut 0 is `t >= 0`, and the others make `w` at least `t` on each ray of the ordering cone. */
  private readonly positive: DoubleDescription;
  private readonly cone: DoubleDescription;

  constructor(dictionary: Dictionary, ordering: readonly Float64Array[]) {
    const q = ordering[0].length;
    this.keys = new KeySet(dictionary.key.length);
    this.key = dictionary.key.slice();
    this.cone = new DoubleDescription(q + 1, TOLERANCE);
    this.positive = new DoubleDescription(q + 1, TOLERANCE);
    this.positive.cut(new Float64Array(q + 1).fill(1, q));
    for (const ray of ordering) this.positive.cut(Float64Array.of(...ray, -1));
  }

  /** `point` is the basis's extreme point, and `endless` gives the numbers of its unbounded efficient edges by edge. */
  visit(dictionary: Dictionary, point: number, endless: ReadonlyMap<number, number>): void {
    const { cone } = this;
    const q = cone.dimension - 1;
    const slopes = Array.from({ length: dictionary.edgeCount }, (_, edge) =>
      Float64Array.of(...dictionary.slopes.subarray(edge * q, (edge + 1) * q), 0),
    );
    cone.copy(this.positive);
    for (const normal of slopes) cone.cut(normal);
    for (const corner of cone.rays().filter((ray) => cone.incidence(ray)[0] !== 0)) {
      const level = [...slopes.keys()].filter((edge) => cone.times(corner, slopes[edge]) <= TOLERANCE);
      const number = this.keys.add(dictionary.readFace(level, this.key));
      const face = (this.faces[number] ??= {
        points: new Set(),
        edges: new Set(),
        weights: cone.read(corner).slice(0, q),
      });
      face.points.add(point);
      for (const edge of level) if (endless.has(edge)) face.edges.add(endless.get(edge) as number);
    }
  }

  /** The faces that no other contains, each once. */
  maximal(): Face[] {
    const size = ({ points, edges }: Face): number => points.size + edges.size;
    const keptAt: Face[][] = [];
    return this.faces
      .toSorted((a, b) => size(b) - size(a))
      .filter((face) => {
        const [points, edges] = [[...face.points], [...face.edges]];
        const contains = (other: Face): boolean =>
          points.every((p) => other.points.has(p)) && edges.every((e) => other.edges.has(e));
        if (keptAt[points[0]]?.some(contains)) return false;
        for (const point of points) (keptAt[point] ??= []).push(face);
        return true;
      });
  }
}
