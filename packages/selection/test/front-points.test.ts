import { fromMatrices, InputError } from '@molp/core-model';
import { problems } from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { closestVertex, idealPoint, nadirPoint } from '../src/index.js';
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
