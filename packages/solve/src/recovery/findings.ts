// What several attempts at one problem have found, as one partial result.
import { renumbered, sortedBy, type Result, type Vertex } from '@molp/core-model';
import { PointIndex } from '@molp/core-polyhedra';

/** Two attempts found the same vertex if it agrees to this share of each objective's largest value. */
const SAME = 1e-9;

/** A whole answer that turned out not to stand, as what its run had found. It claims no gap, and keeps its doubt. */
export function unfinished<Answer extends Result>(answer: Answer): Answer {
  const found = { ...answer, status: 'partial', stoppedBy: 'failure' };
  for (const claim of ['gap', 'relativeGap']) Reflect.deleteProperty(found, claim);
  return found;
}

/** The vertices of an answer that a proof also has. The answer's other lists may be wrong, and are left out. */
export function confirmedPart(answer: Result, proof: Result): Result {
  const { format, version, algorithm, objectives, stats } = answer;
  const wrong = new Set(missingFrom(proof.vertices, answer.vertices));
  const vertices = answer.vertices.filter((vertex) => !wrong.has(vertex));
  return unfinished({ format, version, status: 'partial', algorithm, objectives, vertices, directions: [], stats });
}

/** The fuller of two partial results with the vertices of both, stopped as the later was. */
export function together<Answer extends Result>(earlier: Answer | undefined, later: Answer): Answer {
  if (!earlier) return later;
  const [fuller, other] = amount(earlier) > amount(later) ? [earlier, later] : [later, earlier];
  const more = missingFrom(fuller.vertices, other.vertices);
  const doubt = fuller.doubt ?? (more.length > 0 ? other.doubt : undefined);
  const ending = { stoppedBy: later.stoppedBy, ...(doubt && { doubt }) };
  if (more.length === 0) return { ...fuller, ...ending };
  // More vertices only narrow the gap, and each facet still holds.
  const all = [...fuller.vertices, ...more].map(({ y, x, weights }) => ({ y, ...(x && { x }), weights }));
  const { items, placeOf } = sortedBy(all, ({ y }) => y);
  const incidences = fuller.incidences?.map((on) => ({ ...on, vertices: renumbered(on.vertices, placeOf) }));
  return { ...fuller, ...ending, vertices: items, ...(incidences && { incidences }) };
}

/** A choice counts for more than the points on the way to it. */
function amount(result: Result): number {
  const choices = ['preferred', 'incumbent', 'lastIterate'].filter((field) => field in result).length;
  return result.vertices.length + (result.points?.length ?? 0) + choices * result.objectives.length;
}

function missingFrom(listed: readonly Vertex[], others: readonly Vertex[]): Vertex[] {
  if (others.length === 0) return [];
  const origin = new Float64Array(others[0].y.length);
  const largest = (k: number): number => others.reduce((most, { y }) => Math.max(most, Math.abs(y[k])), 0);
  const index = new PointIndex({ origin, unit: origin.map((_, k) => largest(k) || 1) }, SAME);
  for (const { y } of listed) index.add(Float64Array.from(y));
  const known = index.size;
  return others.filter(({ y }) => index.add(Float64Array.from(y)) >= known);
}
