import { dot, maxAbs, sumAbs } from '@molp/core-linalg';
import type { Front, Outcome } from '@molp/core-model';
import { classifyCuts, DoubleDescription, type Anchor } from '@molp/core-polyhedra';
import type { Gaps } from '../front/accuracy.js';
import { distinct, lengthInFrame, withCentralWeights } from '../front/front.js';
import type { Approximation, Setting } from '../setting.js';

/** The first cut says that the homogenising coordinate is not negative. The rays on it are the directions. */
const AT_INFINITY = 0;

/** A vertex that is to be tested: its ray of the cone, and its objective values. */
export interface Vertex {
  readonly ray: number;
  readonly y: Float64Array;
}

/**
 * A polyhedron that holds the image, kept as a cone in homogeneous coordinates: a vertex is a ray of that cone, and a
 * hyperplane is a cut. It starts from the anchors' hyperplanes. A ray's margin is 0 once it needs no LP.
 */
export class OuterApproximation implements Approximation {
  /** Is set once every vertex is confirmed. */
  complete = false;

  private readonly setting: Setting;
  private readonly cone: DoubleDescription;
  /** By cut after the first: its normal and a point of the image on it. */
  private readonly supports: Anchor<Outcome>[] = [];
  /** By ray, the vertices confirmed so far. */
  private readonly reached = new Map<number, Anchor<Outcome>>();
  /** A stack of rays, some of which have been removed or confirmed since. */
  private readonly open: number[];

  constructor(setting: Setting) {
    const q = setting.frame.unit.length;
    this.setting = setting;
    this.cone = new DoubleDescription(q + 1, setting.tolerance);
    this.cone.cut(new Float64Array(q + 1).fill(1, q));
    for (const anchor of setting.recession.anchors) {
      if (this.cone.cut(setting.frame.halfspace(anchor.weights, anchor.outcome.y))) this.supports.push(anchor);
      setting.accuracy.include(setting.frame.point(anchor.outcome.y));
    }
    this.open = this.cone.rays();
  }

  get vertexCount(): number {
    return this.reached.size;
  }

  /** The newest vertex that is not yet confirmed. */
  takeVertex(): Vertex | undefined {
    const { cone, open } = this;
    const { origin, unit } = this.setting.frame;
    for (let ray = open.pop(); ray !== undefined; ray = open.pop()) {
      if (!cone.has(ray) || cone.margin(ray) === 0 || this.isDirection(ray)) continue;
      const point = cone.read(ray);
      return { ray, y: unit.map((length, k) => origin[k] + (length * point[k]) / point[unit.length]) };
    }
    return undefined;
  }

  /** Whether a hyperplane parts a vertex from the image by no more than an approximation allows. */
  isCloseEnough({ ray }: Vertex, { weights, outcome }: Anchor<Outcome>): boolean {
    const { frame, accuracy } = this.setting;
    const halfspace = frame.halfspace(weights, outcome.y);
    const point = this.cone.read(ray);
    const violation = -dot(halfspace, point) / point[frame.unit.length];
    return violation > 0 && violation <= accuracy.allowance(halfspace);
  }

  /** Leaves a vertex outside the image. */
  tolerate({ ray }: Vertex): void {
    this.cone.setMargin(ray, 0);
  }

  /** Cuts a vertex off, and finds the new ones. False if it lies on the hyperplane, and so in the image. */
  async cut({ ray }: Vertex, hyperplane: Anchor<Outcome>): Promise<boolean> {
    const { cone } = this;
    const { frame, pace } = this.setting;
    if (!(await cone.cutInSteps(frame.halfspace(hyperplane.weights, hyperplane.outcome.y), pace, ray))) return false;
    this.supports.push(hyperplane);
    for (const created of cone.created) {
      cone.setMargin(created, Infinity);
      this.reached.delete(created);
      this.open.push(created);
    }
    return true;
  }

  /** Keeps a vertex as one of the image's, with a solution that reaches it. */
  async confirm({ ray }: Vertex): Promise<void> {
    this.cone.setMargin(ray, 0);
    const reached = await this.basicSolutionAt(ray);
    this.reached.set(ray, reached);
    this.setting.announce?.(reached);
  }

  /** A vertex of the image on each cut. Short of the exact front, the polyhedron's own vertices are not feasible. */
  async verticesOnCuts(): Promise<Anchor<Outcome>[]> {
    const vertices: Anchor<Outcome>[] = [];
    for (const { weights } of this.supports)
      vertices.push({ outcome: await this.setting.facetLp.vertex(weights), weights });
    return vertices;
  }

  /** Until the end only a coarse bound is known: how far the best single anchor is from the first polyhedron. */
  gaps(): Gaps {
    if (this.complete) return { gap: 0, relativeGap: 0 };
    const { accuracy, frame, recession } = this.setting;
    const halfspaces = recession.anchors.map(({ weights, outcome }) => frame.halfspace(weights, outcome.y));
    const bounds = recession.anchors.map(({ outcome }) =>
      accuracy.measure((present) => {
        const position = frame.point(outcome.y);
        for (const halfspace of halfspaces) present(halfspace, dot(halfspace, position));
      }),
    );
    const best = bounds.reduce((a, b) => ((b.gap ?? Infinity) < (a.gap ?? Infinity) ? b : a));
    return recession.ordering.solid ? best : {};
  }

  front(): Front {
    const { cone } = this;
    const { frame, recession, tolerance } = this.setting;
    const { directions, anchors } = recession;
    const rays = cone.rays().filter((ray) => this.reached.has(ray));
    const vertices = rays.map((ray) => this.reached.get(ray) as Anchor<Outcome>);
    if (!this.complete) return { vertices: distinct([...anchors, ...vertices], frame, 100 * tolerance), directions };

    const vertexOfRay = new Map(rays.map((ray, v) => [ray, v]));
    const directionOfRay = new Map(this.directionRays().map((ray) => [ray, this.nearestDirection(ray)]));
    const { facets: proper, equalities, raysOn } = classifyCuts(cone);
    const facets = [...proper, ...equalities]
      .filter((cut) => cut !== AT_INFINITY)
      .map((cut) => {
        const { weights, outcome } = this.supports[cut - 1];
        const among = (numberOf: Map<number, number>): number[] =>
          raysOn[cut].flatMap((ray) => numberOf.get(ray) ?? []);
        return {
          weights,
          least: dot(weights, outcome.y),
          vertices: among(vertexOfRay),
          directions: among(directionOfRay),
        };
      });
    return withCentralWeights({ vertices, directions, facets }, frame);
  }

  isConsistent(): boolean {
    const { directions } = this.setting.recession;
    return this.directionRays().length === directions.length && this.cone.isSound();
  }

  /**
   * P2 reaches a vertex only to within the tolerance. The sum of the vertex's normals gives it exactly, with a basic
   * solution; a vertex that only rounding made then repeats a true one, and is noticed.
   */
  private async basicSolutionAt(ray: number): Promise<Anchor<Outcome>> {
    const { facetLp, frame } = this.setting;
    const weights = new Float64Array(frame.unit.length);
    for (const cut of this.cone.incidence(ray)) {
      const normal = this.supports[cut - 1].weights;
      const length = lengthInFrame(normal, frame.unit);
      normal.forEach((weight, k) => (weights[k] += weight / length));
    }
    return { outcome: await facetLp.vertex(weights), weights };
  }

  private isDirection(ray: number): boolean {
    return this.cone.incidence(ray)[0] === AT_INFINITY;
  }

  private directionRays(): number[] {
    return this.cone.rays().filter((ray) => this.isDirection(ray));
  }

  /** Which of the homogeneous phase's directions a ray is. */
  private nearestDirection(ray: number): number {
    const { frame, recession } = this.setting;
    const own = this.cone.read(ray);
    const distances = recession.directions.map(({ y }) => {
      const direction = frame.direction(y);
      const length = sumAbs(direction);
      return maxAbs(direction.map((entry, k) => entry / length - own[k]));
    });
    return distances.indexOf(Math.min(...distances));
  }
}
