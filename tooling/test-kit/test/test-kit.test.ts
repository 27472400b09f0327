// The kit judges the solvers, so it is itself judged here against answers worked out by hand or published.
import { describe, expect, it } from 'vitest';
import { frontFaults, problems, referenceAnswer, sampleProblems, setFaults } from '../src/index.js';

describe('the exact oracle', () => {
  it('finds the four vertices and six efficient extreme points of thesis (4.2)', () => {
    const { vertices, extremePoints, facets } = referenceAnswer(problems['thesis (4.2)']);
    const published = [
      [-48, -32, 16],
      [-16, 0, -16],
      [0, -8, -16],
      [-16 / 3, -64 / 3, -16 / 3],
    ];
    expect(setFaults('vertex', vertices, published)).toEqual([]);
    expect([extremePoints.length, facets.length]).toEqual([6, 7]);
  });

  it('finds an unbounded efficient edge', () => {
    const { vertices, directions, edges, extremePoints } = referenceAnswer(problems['an unbounded efficient edge']);
    expect(vertices.toSorted()).toEqual([
      [0, 6],
      [2, 2],
    ]);
    expect(directions.toSorted()).toEqual([
      [0, 1],
      [1, -0.5],
    ]);
    expect(edges.map(({ from, direction }) => [extremePoints[from], direction])).toEqual([
      [
        [2, 2],
        [1, -0.5],
      ],
    ]);
  });

  it.each([
    ['a line in the image', 'no-vertex'],
    ['only weakly efficient points', 'unbounded'],
    ['rows that contradict', 'infeasible'],
    ['a line that moves no objective', 'solved'],
  ])('calls %s %s', (name, status) => {
    expect(referenceAnswer(problems[name]).status).toBe(status);
  });

  it('meets every status among the random problems', () => {
    const statuses = sampleProblems(150, 1).map((problem) => referenceAnswer(problem).status);
    expect(new Set(statuses)).toEqual(new Set(['solved', 'no-vertex', 'infeasible', 'unbounded']));
  });
});

describe('the result checker', () => {
  const problem = problems['thesis (3.1)'];
  const vertex = (x1, x2, weights) => ({ y: [-x1, -x2], x: { x1, x2 }, weights });
  const right = {
    status: 'solved',
    gap: 0,
    vertices: [vertex(7, 1.8, [0.9, 0.1]), vertex(5 / 3, 5, [0.1, 0.9])],
    directions: [
      { y: [0, 1], x: {} },
      { y: [1, 0], x: {} },
    ],
    facets: [
      { normal: [0, 1], offset: -5 },
      { normal: [0.375, 0.625], offset: -3.75 },
      { normal: [1, 0], offset: -7 },
    ],
    incidences: [
      { vertices: [1], directions: [1] },
      { vertices: [0, 1], directions: [] },
      { vertices: [0], directions: [0] },
    ],
  };
  const [first, second] = right.vertices;
  const early = { status: 'partial', vertices: [first], facets: undefined };

  it('accepts the right answer, and a part of it with an honest gap', () => {
    expect(frontFaults(problem, right)).toEqual([]);
    expect(frontFaults(problem, { ...right, ...early, gap: 3.2 })).toEqual([]);
  });

  it.each([
    ['a wrong status', { status: 'unbounded' }, /expected solved/],
    ['a dropped vertex', { vertices: [first] }, /missing vertex/],
    ['a repeated vertex', { vertices: [first, first, second] }, /repeated vertex/],
    ['a point of an edge', { vertices: [first, vertex(5, 3, [0.375, 0.625]), second] }, /false vertex/],
    ['an infeasible solution', { vertices: [{ ...first, x: { x1: 7, x2: 2 } }, second] }, /c1 is 62/],
    ['the wrong order', { vertices: [second, first] }, /not sorted/],
    ['wrong weights', { vertices: [{ ...first, weights: [0.1, 0.9] }, second] }, /not optimal for its weights/],
    ['a dropped direction', { directions: right.directions.slice(1) }, /missing direction/],
    ['a shifted facet', { facets: right.facets.with(0, { normal: [0, 1], offset: -5.01 }) }, /is off by/],
    ['a dropped facet', { facets: right.facets.slice(1), incidences: right.incidences.slice(1) }, /expected/],
    ['a gap that is too small', { ...early, gap: 3.1 }, /more than the gap/],
  ])('rejects %s', (_, change, fault) => {
    expect(frontFaults(problem, { ...right, ...change }).join('\n')).toMatch(fault);
  });
});
