import { fromMatrices } from '@molp/core-model';
import { efficientSetFaults, problems, rescaled, sampleProblems, zonotope } from '@molp/test-kit';
import { describeFrontSolver, describeSolverContract } from '@molp/test-kit/conformance';
import { describe, expect, it } from 'vitest';
import { emsa, msa } from '../src/index.js';

describeSolverContract('msa', msa);
describeFrontSolver('emsa', emsa, { facets: false, cones: true });

const rounded = (vector) => vector.map((entry) => +entry.toFixed(9) + 0);

/** Three assignments to choose among: every vertex is as degenerate as can be. */
function assignment(size) {
  const cells = Array.from({ length: size * size }, (_, j) => j);
  const lines = cells
    .slice(0, size)
    .flatMap((i) => [cells.map((j) => +(j % size === i)), cells.map((j) => +(Math.floor(j / size) === i))]);
  return fromMatrices({
    A: lines,
    a: 1,
    b: 1,
    C: [cells.map((j) => (j * j * 7) % 11), cells.map((j) => (j * j * j + j) % 7)],
  });
}

describe('msa agrees with brute-force enumeration on points, edges and maximal faces', () => {
  const faultsOf = async (problem) => efficientSetFaults(problem, await msa(problem, { faces: true }));

  it.each([...Object.entries(problems), ['an assignment', assignment(4)], ['a zonotope', zonotope(2, 8, 1)]])(
    'of %s',
    async (_, problem) => {
      expect(await faultsOf(problem)).toEqual([]);
    },
  );

  it('of random small problems, in their own and in other units', async () => {
    for (const [i, problem] of sampleProblems(500, 7, { cones: true }).entries()) {
      expect(await faultsOf(i % 3 || problem.cone ? problem : rescaled(problem, i, 4)), `problem ${i}`).toEqual([]);
    }
  });
});

it('emsa tells the vertices of thesis (4.2) from the image that lies on an edge', async () => {
  const { points, images, vertices } = await emsa(problems['thesis (4.2)']);
  expect(images.map(({ y, isVertex }) => [rounded(y), isVertex]).toSorted()).toEqual([
    [[-16, -24, 0], false],
    [[-16, 0, -16], true],
    [[-48, -32, 16], true],
    [rounded([-16 / 3, -64 / 3, -16 / 3]), true],
    [[0, -8, -16], true],
  ]);
  expect(images.flatMap((image) => image.points).toSorted()).toEqual([0, 1, 2, 3, 4, 5]);
  expect(images.flatMap((image) => image.points.map((p) => rounded(points[p].y)))).toEqual(
    images.flatMap((image) => image.points.map(() => rounded(image.y))),
  );
  expect(vertices.map(({ y }) => y)).toEqual(images.filter(({ isVertex }) => isVertex).map(({ y }) => y));
});

it("gives weights for which a face's points, and no others, are optimal", async () => {
  const { points, faces } = await msa(problems['thesis (4.2)'], { faces: true });
  const optimal = faces.map(({ weights }) => {
    const values = points.map(({ y }) => y.reduce((sum, value, k) => sum + value * weights[k], 0));
    return values.flatMap((value, p) => (value < Math.min(...values) + 1e-9 ? p : []));
  });
  expect(optimal).toEqual(faces.map((face) => face.points));
  expect(Math.min(...faces.flatMap(({ weights }) => weights))).toBeGreaterThan(0);
});

it('says that a feasible set with a line has no extreme point', async () => {
  const { status, points, feasibleLines } = await msa(problems['a line that moves no objective']);
  expect([status, points, feasibleLines.map(({ x }) => x.x1 * x.x3)]).toEqual(['solved', [], [-1]]);
});

it('does not visit every basis of a degenerate vertex', async () => {
  // The apex of a cone over a 40-gon has 9880 bases, and a triangulation 38.
  const A = Array.from({ length: 40 }, (_, i) => [Math.cos((i * Math.PI) / 20), Math.sin((i * Math.PI) / 20), -1]);
  const apex = fromMatrices({
    A,
    b: 0,
    lower: -Infinity,
    C: [
      [0.9, 0, 1],
      [-0.9, 0, 1],
      [0, 0.9, 1],
      [0, -0.9, 1],
    ],
  });
  const { points, stats } = await msa(apex);
  expect(points).toEqual([{ y: [0, 0, 0, 0], x: {} }]);
  expect(stats.lps).toBeLessThanOrEqual(10 + 3 * 38);
});

it.each([
  [{ weights: [1, 0], basis: [] }, 'needs 2 positive weights'],
  [{ weights: [1, 1], basis: [0] }, 'belongs to another problem'],
  [{ weights: [1, 1] }, 'two lists of numbers'],
])('refuses the start %j', async (start, message) => {
  await expect(msa(problems['thesis (5.1)'], { start })).rejects.toThrow(message);
});
