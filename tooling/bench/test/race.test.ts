import { describe, expect, it } from 'vitest';
import { disagreement } from '../src/agreement.js';
import { race } from '../src/race.js';

const vertices = [
  [0, 4],
  [1, 1],
  [4, 0],
];

describe('the check of an answer', () => {
  it('accepts the vertices in any order', () => {
    expect(disagreement(vertices.toReversed(), { vertices }, 0, true)).toBeUndefined();
  });

  it('rejects a missing or a moved vertex from anyone', () => {
    expect(
      disagreement(
        [
          [0, 4],
          [4, 0],
        ],
        { vertices },
        0,
        false,
      ),
    ).toMatch(/hull is off/);
    expect(
      disagreement(
        [
          [0, 4],
          [1.01, 1],
          [4, 0],
        ],
        { vertices },
        0,
        true,
      ),
    ).toMatch(/hull is off/);
  });

  it('lets a peer, but not molp, list a point of an edge', () => {
    const padded = [...vertices, [2.5, 0.5]];
    expect(disagreement(padded, { vertices }, 0, false)).toBeUndefined();
    expect(disagreement(padded, { vertices }, 0, true)).toBe('4 vertices for 3');
  });

  it('holds an approximation to its eps', () => {
    const support = [{ w: [0.5, 0.5], value: 0.9 }];
    expect(disagreement(vertices, { support }, 0.2, true)).toBeUndefined();
    expect(disagreement(vertices, { support }, 0.05, true)).toMatch(/off by 0.10/);
  });
});

describe('a race', () => {
  const problem = { name: 'corner', path: '', answer: { vertices } };
  const contender = (name, answer, script = '0') => ({
    name,
    command: () => [process.execPath, '-e', script],
    vertices: () => answer,
  });

  it('counts only a peer that is right', () => {
    const peers = [
      contender('wrong', [[0, 4]]),
      contender('crashing', vertices, 'process.exit(7)'),
      contender('right', vertices),
    ];
    const { peer, remarks } = race(problem, contender('molp', vertices), peers, 1, 60);
    expect(peer.name).toBe('right');
    expect(remarks).toEqual([expect.stringMatching(/^wrong: its hull/), 'crashing: exit 7']);
  });

  it('fails when molp is wrong', () => {
    expect(() => race(problem, contender('molp', [[0, 4]]), [], 1, 60)).toThrow(
      'molp fails on corner: 1 vertices for 3',
    );
  });
});
