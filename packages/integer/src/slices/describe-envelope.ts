// Turns an envelope into the points and segments of a result.
import { sortedBy, type Findings, type NormalForm, type Outcome, type Point, type Segment } from '@molp/core-model';
import { denseSolution } from '@molp/scalarization/internal';
import { describePoints, type Found } from '../front/describe-points.js';
import { isSloped, jumps, shareAt, type Edge, type Envelope, type Piece } from './envelope.js';

/**
 * A sloped piece is a segment. Its left end is open if a level line runs into it, and its right end if the envelope
 * jumps there. A level line that starts with a jump is an isolated point. An end or a point is proved efficient once
 * the pieces on both of its sides are verified.
 */
export function describeEnvelope(
  form: NormalForm,
  envelope: Envelope,
  tolerance: Float64Array,
  isVerified: (piece: Piece) => boolean,
): Required<Pick<Findings, 'points' | 'segments' | 'pointwise'>> {
  const points: Found[] = [];
  const segments: Segment[] = [];
  envelope.forEach((piece, p) => {
    const { edge } = piece;
    if (!edge) return;
    const [before, after] = [envelope[p - 1], envelope[p + 1]];
    const jumpsIn = jumps(before, piece, tolerance);
    if (!isSloped(edge)) {
      if (jumpsIn) points.push({ outcome: edge.from, efficient: isVerified(before) && isVerified(piece) });
      return;
    }
    const end = (at: number, neighbour: Piece): Point => ({
      ...form.userPoint(solutionAt(form, edge, at)),
      ...(!(isVerified(piece) && isVerified(neighbour)) && { unproved: true }),
    });
    const [left, right] = [end(piece.left, before), end(piece.right, after)];
    const open = [!jumpsIn && !isSloped(before.edge), jumps(piece, after, tolerance)] as const;
    const rises = form.problem.objectives[0].sense === 'min';
    segments.push(rises ? { from: left, to: right, open } : { from: right, to: left, open: [open[1], open[0]] });
  });
  return { ...describePoints(form, points), segments: sortedBy(segments, ({ from }) => from.y).items };
}

/** The vertices of the edges that an envelope has pieces of. */
export function verticesOf(envelope: Envelope): Outcome[] {
  return envelope.flatMap(({ edge }) => (edge ? [edge.from, edge.to] : []));
}

/** A value that both ends share, as every whole one does, is kept exactly. */
function solutionAt(form: NormalForm, edge: Edge, at: number): Outcome {
  const share = shareAt(edge, at);
  if (share === 0 || share === 1) return share === 0 ? edge.from : edge.to;
  const to = denseSolution(form.problem, edge.to);
  return form.outcome(denseSolution(form.problem, edge.from).map((value, j) => value + share * (to[j] - value)));
}
