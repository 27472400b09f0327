import { fromMatrices, InputError, type Result } from '@molp/core-model';
import { problems } from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { closestVertex, idealPoint, nadirPoint, representatives } from '../src/index.js';
import { exactFront } from './fronts.js';

const front = exactFront(problems['thesis (3.1)']);

describe('idealPoint and nadirPoint', () => {
  it('are the best and the worst values on the front', () => {
    expect(idealPoint(front)).toEqual([-7, -5]);
    expect(nadirPoint(front)).toEqual([expect.closeTo(-5 / 3, 12), expect.closeTo(-1.8, 12)]);
  });

  it('follow the sense of each objective', () => {
    const mixed = exactFront(fromMatrices({ C: [[2], [3]], sense: ['max', 'min'], lower: 1, upper: 4 }));
    expect([idealPoint(mixed), nadirPoint(mixed)]).toEqual([
      [8, 3],
      [2, 12],
    ]);
  });

  it('claim no more than the gap proves', () => {
    expect([idealPoint({ ...front, gap: 0.5 }), nadirPoint({ ...front, gap: 0.5 })]).toEqual([[-7, -5], undefined]);
    expect(idealPoint({ ...front, gap: undefined })).toBeUndefined();
  });

  it.each(['an unbounded efficient edge', 'a wide cone', 'rows that contradict'] as const)(
    'are absent for %s',
    (name) => {
      const other = exactFront(problems[name]);
      expect([idealPoint(other), nadirPoint(other), closestVertex(other)]).toEqual([undefined, undefined, undefined]);
    },
  );
});

describe('closestVertex', () => {
  it.each([
    ['thesis (3.1)', [-7, -1.8], 3.2],
    ['thesis (4.2)', [-48, -32, 16], 32],
  ] as const)('finds the most preferred point of %s', (name, y, distance) => {
    expect(closestVertex(exactFront(problems[name]))).toMatchObject({
      y: y.map((value) => expect.closeTo(value, 12)),
      distance: expect.closeTo(distance, 12),
    });
  });

  it('measures from a given point', () => {
    expect(closestVertex(front, [0, -5])?.distance).toBeCloseTo(5 / 3, 12);
  });

  it.each([[[1]], [[1, NaN]]])('refuses the reference point %j', (reference) => {
    expect(() => closestVertex(front, reference)).toThrow(InputError);
  });
});

describe('the fronts of integer models', () => {
  const end = (a: number, b: number) => ({ y: [a, b], x: { n: 3, a } });
  const mixed: Result = {
    ...front,
    vertices: [],
    directions: [],
    pointwise: true,
    points: [{ y: [0, 10] }],
    segments: [{ from: end(1, 10), to: end(11, 0), open: [true, false] }],
  };

  it('have an ideal and a nadir only where those are known', () => {
    const both = (result: Result) => [idealPoint(result), nadirPoint(result)];
    expect(both(mixed)).toEqual([
      [0, 0],
      [11, 10],
    ]);
    expect(both({ ...mixed, status: 'partial' })).toEqual([undefined, undefined]);
    expect(both({ ...mixed, status: 'approximate', gap: 1, ideal: undefined })).toEqual([undefined, undefined]);
    expect(both({ ...mixed, status: 'approximate', gap: 1, ideal: [-1, 0] })).toEqual([[-1, 0], undefined]);
    expect(both({ ...front, integerHull: true })).toEqual(both(front));
    const three = exactFront(problems['thesis (4.2)']);
    expect(both({ ...three, integerHull: true })).toEqual([idealPoint(three), undefined]);
    const vertices = front.vertices.with(0, { ...front.vertices[0], unproved: true });
    expect(both({ ...front, integerHull: true, vertices })).toEqual([undefined, undefined]);
  });

  it('prefer a point inside a segment, and never an open end', () => {
    const near = expect.closeTo(5.5, 12);
    expect(closestVertex(mixed)).toMatchObject({ y: [near, near], x: { n: 3, a: near }, weights: [] });
    expect(closestVertex(mixed, [1, 11])?.y[1]).toBeLessThan(10);
  });

  it('have representatives along their segments', () => {
    const chosen = representatives(mixed, 3).map(({ y }) => y);
    expect(chosen).toEqual([
      [0, 10],
      [expect.closeTo(5.6, 0), expect.closeTo(5.4, 0)],
      [11, 0],
    ]);
  });
});
