import { fromMatrices, type MatrixProblem, type Problem } from '@molp/core-model';

const FREE = -Infinity;
const polygon = {
  A: [
    [-1, 1],
    [1, 1],
    [1, 2],
  ],
  b: [2, 7, 10],
};
const box = { lower: 0, upper: 1 };

const definitions = {
  'thesis (3.1)': {
    C: [
      [-1, 0],
      [0, -1],
    ],
    A: [
      [6, 10],
      [1, 0],
      [0, 1],
    ],
    b: [60, 7, 5],
  },
  'thesis (4.2)': {
    C: [
      [-1, -2, 1, -3, -2, 0, -1],
      [0, -1, -1, -2, -3, -1, 0],
      [-1, 0, -1, 1, 0, 1, 1],
    ],
    A: [
      [1, 2, 1, 1, 2, 1, 2],
      [-2, -1, 0, 1, 2, 0, 1],
      [-1, 0, 1, 0, 2, 0, -2],
      [0, 1, 2, -1, 1, -2, -1],
    ],
    b: 16,
  },
  'thesis (5.1)': {
    C: [
      [-3, -1],
      [-1, -4],
    ],
    ...polygon,
  },
  'mixed senses and constants': {
    C: [
      [3, 1],
      [-1, -4],
    ],
    sense: ['max', 'min'],
    constants: [100, -7.5],
    ...polygon,
  },
  'one objective': { C: [[2, 3]], sense: 'max', ...polygon },
  'objectives that agree': {
    C: [
      [1, 1],
      [2, 1],
      [1, 3],
    ],
  },
  'an objective that is zero': {
    C: [
      [-3, -1],
      [0, 0],
      [-1, -4],
    ],
    ...polygon,
  },
  'a repeated objective': {
    C: [
      [-3, -1],
      [-1, -4],
      [-3, -1],
    ],
    ...polygon,
  },
  'no rows': {
    C: [
      [1, -2, 1, 0],
      [-1, 1, -3, 0],
    ],
    ...box,
  },
  'parallel columns': {
    C: [
      [1, 1, 2, -1, 1],
      [-1, -1, -2, 1, -3],
    ],
    ...box,
  },
  'ranges, equalities and free variables': {
    C: [
      [1, 2, -1, 0],
      [-2, 1, 0, 1],
      [0, -1, 1, -1],
    ],
    A: [
      [1, 1, 1, 1],
      [1, -1, 0, 0],
      [0, 1, -1, 2],
    ],
    a: [4, -2, -1],
    b: [4, 3, 5],
    lower: [FREE, 0, -1, FREE],
    upper: [5, 4, Infinity, 3],
  },
  'dependent equalities': {
    C: [
      [1, 4, 3, 1],
      [5, 1, 2, 6],
    ],
    A: [
      [1, 1, 0, 0],
      [0, 0, 1, 1],
      [1, 0, 1, 0],
      [0, 1, 0, 1],
    ],
    a: 1,
    b: 1,
  },
  'the apex of a pyramid': {
    C: [
      [-1, 0, 0],
      [0, -1, 0],
      [0, 0, -1],
    ],
    A: [
      [1, 0, 1],
      [-1, 0, 1],
      [0, 1, 1],
      [0, -1, 1],
      [1, 1, 2],
      [1, 1, 1.5],
    ],
    b: [1, 1, 1, 1, 2, 1.5],
    lower: [FREE, FREE, 0],
  },
  "Beale's cycling LP": {
    C: [
      [-0.75, 150, -0.02, 6],
      [1, 0, 1, 0],
    ],
    A: [
      [0.25, -60, -0.04, 9],
      [0.5, -90, -0.02, 3],
      [0, 0, 1, 0],
    ],
    b: [0, 0, 1],
  },
  'an objective that the anchors leave at its best': {
    C: [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1e-7],
    ],
    A: [
      [1, 1, 1],
      [2, 2, 1],
    ],
    a: [4, 6],
    upper: [10, 10, 2],
  },
  'units 1e15 apart': {
    C: [
      [-3e9, -1e9],
      [-1e-6, -4e-6],
    ],
    A: [
      [-1e-4, 1e-4],
      [1e6, 1e6],
      [1, 2],
    ],
    b: [2e-4, 7e6, 10],
  },
  'a small front far from the origin': {
    C: [
      [-3, -1],
      [-1, -4],
    ],
    A: [
      [-1, 1],
      [1, 1],
      [1, 2],
    ],
    b: [2, 2e7 + 7, 3e7 + 10],
    lower: 1e7,
  },
  'a large penalty': {
    C: [
      [1, 2, 1e7],
      [3, 1, 0],
    ],
    A: [
      [1, 1, 1],
      [1, 3, 0],
    ],
    a: [4, 5],
    upper: [3, 3, 1],
  },
  'an unbounded efficient edge': {
    C: [
      [1, 0],
      [0, 1],
    ],
    A: [
      [2, 1],
      [1, 2],
    ],
    a: [6, 6],
    lower: [0, FREE],
  },
  'a line that moves no objective': {
    C: [
      [1, 0, 1],
      [0, 1, 0],
    ],
    A: [
      [1, 1, 1],
      [1, 0, 1],
    ],
    a: [2, 0],
    lower: [FREE, 0, FREE],
  },
  'a line in the image': {
    C: [
      [1, 0],
      [0, 1],
    ],
    A: [[1, 1]],
    a: 1,
    lower: FREE,
  },
  'a line in the image of a pointed set': {
    C: [
      [1, -1, 0],
      [-1, 1, 1],
    ],
    upper: [Infinity, Infinity, 1],
  },
  'only weakly efficient points': {
    C: [
      [1, 0],
      [0, 1],
    ],
    lower: [0, FREE],
  },
  'nothing efficient': {
    C: [
      [-1, 0],
      [0, -1],
    ],
    A: [[1, -1]],
    b: 1,
  },
  'rows that contradict': {
    C: [
      [1, 0],
      [0, 1],
    ],
    A: [
      [1, 1],
      [1, 1],
    ],
    a: [3, FREE],
    b: [Infinity, 2],
  },
  'bounds that cross': {
    C: [
      [1, 0],
      [0, 1],
    ],
    lower: [0, 2],
    upper: [1, 1],
  },
  'a wide cone': {
    C: [
      [-3, -1],
      [-1, -4],
    ],
    ...polygon,
    cone: {
      kind: 'generators',
      vectors: [
        [2, -1],
        [-1, 4],
      ],
      dualityVector: [1, 2],
    },
  },
  'a narrow cone, maximised': {
    C: [
      [3, 1],
      [1, 4],
    ],
    sense: 'max',
    ...polygon,
    cone: {
      kind: 'dual',
      vectors: [
        [2, -1],
        [-1, 2],
      ],
    },
  },
  'a cone with more rays than objectives': {
    C: [
      [1, 0, 0, 1],
      [0, 1, 0, -1],
      [0, 0, 1, 0.5],
    ],
    ...box,
    cone: {
      kind: 'generators',
      vectors: [
        [1, 0, 2],
        [0, 1, 2],
        [-1, 0, 2],
        [0, -1, 2],
        [0, 0, 1],
      ],
    },
  },
  'a cone without interior': {
    C: [
      [1, 0],
      [0, 1],
    ],
    ...polygon,
    cone: { kind: 'generators', vectors: [[1, 2]] },
  },
  'a flat image': {
    C: [
      [1, 0],
      [0, 1],
      [1, 1],
    ],
    ...polygon,
    cone: { kind: 'generators', vectors: [[1, 0, 1]] },
  },
} satisfies Record<string, MatrixProblem>;

/** Small problems, each with one trait that solvers get wrong. */
export const problems = Object.fromEntries(
  Object.entries(definitions).map(([name, definition]) => [name, fromMatrices({ name, ...definition })]),
) as Record<keyof typeof definitions, Problem>;
