import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fromMatrices } from '@molp/core-model';
import { writeVlp } from '@molp/io/vlp';
import { denseProblem, referenceAnswer, sampleProblems, toDense } from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { adjacency, inverted } from '../src/bensolve/adjacency.js';
import { imagesOf } from '../src/bensolve/images.js';
import { checkIntegrity } from '../src/bensolve/integrity.js';
import { defaultStem, writeFiles } from '../src/bensolve/output-files.js';
import { vectorText } from '../src/bensolve/text.js';
import { molp, MOLP, scratchFiles } from './command.js';

const file = scratchFiles();
const vlp = (...parts) => `${parts.join(';').replaceAll(';', '\n')}\ne\n`;
const dot = (a, b) => a.reduce((sum, entry, k) => sum + entry * b[k], 0);
const near = (rows) => rows.map((row) => row.map((value) => expect.closeTo(value, 7)));
const sorted = (rows) => [...rows].sort((a, b) => a.map((v, k) => v - b[k]).find((d) => Math.abs(d) > 1e-8) ?? 0);

/** y = x on the segment from (0, 2) to (4, 0). */
const segment = (sense, cone = '', entries = 'c') =>
  vlp(`p vlp ${sense} 1 2 2 2 2 ${cone};a 1 1 1;a 1 2 2;o 1 1 1;o 2 2 1;i 1 s 4;j 1 l 0;j 2 l 0`, entries);
/** y = x on the triangle of the unit vectors. */
const triangle = (sense) =>
  vlp(`p vlp ${sense} 1 3 3 3 3;i 1 s 1`, ...[1, 2, 3].map((j) => `a 1 ${j} 1;o ${j} ${j} 1;j ${j} l 0`));
/** y = (x, slope * x). */
const line = (slope, bounds) => vlp(`p vlp min 0 1 0 2 2;o 1 1 1;o 2 1 ${slope};j 1 ${bounds}`);

let runs = 0;
function bensolve(model, ...flags) {
  const stem = file(`run${++runs}`);
  const outcome = molp(['bensolve', file(`model${runs}.vlp`, model), '-o', stem, ...flags]);
  const text = (ending) => readFileSync(stem + ending, 'utf8');
  const rows = (ending) =>
    text(ending)
      .trimEnd()
      .split('\n')
      .map((row) => row.trim().split(/\s+/).map(Number));
  return { ...outcome, stem, text, rows, endings: endingsOf(stem) };
}

function endingsOf(stem) {
  const name = new RegExp(`^${stem.slice(dirname(stem).length + 1)}([_.].*)`);
  return readdirSync(dirname(stem)).flatMap((entry) => name.exec(entry)?.[1] ?? []);
}

describe('the files', () => {
  it('hold the front of a segment', () => {
    const { status, stdout, stderr, text, endings } = bensolve(segment('min'), '-s');
    expect([status, stderr, endings.length]).toEqual([0, '', 10]);
    expect(text('_img_p.sol')).toBe('0 0 1\n0 1 0\n1 0 2\n1 4 0\n');
    expect(text('_img_d.sol')).toBe('0 0 -1\n1 0 0\n1 0.33333333333333 1.3333333333333\n1 1 0\n');
    expect(text('_inc_p.sol')).toBe('0 1\n1 3\n2 3\n0 2\n');
    expect(text('_inc_d.sol')).toBe('0 3\n0 1\n2 3\n1 2\n');
    expect(text('_adj_p.sol')).toBe('1 2\n0 3\n0 3\n1 2\n');
    expect(text('_adj_d.sol')).toBe('1 3\n0 2\n1 3\n0 2\n');
    expect(text('_pre_img_p.sol')).toBe('0 0\n0 0\n0 2\n4 0\n');
    expect(text('_pre_img_d.sol')).toBe(
      '0 0 0 0 0\n0 0 1 0 1\n0.33333333333333 0 0 0.33333333333333 0.66666666666667\n0 1 0 1 0\n',
    );
    expect(text('_c.sol')).toBe('1 1\n');
    expect(text('.log')).toMatch(/vertices: +2\n/);
    expect(stdout).toContain('\n1     0.3333      1.333 \n');
  });

  it('turn the images over to maximise', () => {
    const { rows } = bensolve(segment('max'));
    expect(sorted(rows('_img_d.sol'))).toEqual(
      near([
        [0, 0, 1],
        [1, 0, 2],
        [1, 1 / 3, 4 / 3],
        [1, 1, 4],
      ]),
    );
  });

  it('scale the duality vector, and keep the sign of its last entry', () => {
    // The cone of (1, 0) and (0, -1) leaves one vertex, (0, 2), with the weights (1/2, 0) and (0, -1).
    const { rows } = bensolve(segment('min', 'cone 2 4', 'k 1 1 3;k 2 2 -1;k 1 0 4;k 2 0 -2'));
    expect(rows('_c.sol')).toEqual([[2, -1]]);
    expect(sorted(rows('_img_d.sol'))).toEqual(
      near([
        [0, 0, -1],
        [1, -0.5, 0],
        [1, 0, -2],
      ]),
    );
    expect(sorted(rows('_img_p.cone'))).toEqual([
      [0, 0, -1],
      [0, 1, 0],
      [1, 0, 0],
    ]);
  });

  it.each([
    ['cone', 'k 1 1 1;k 1 2 3;k 2 2 4', [2, 1]],
    ['dualcone', 'k 2 1 1;k 1 2 4;k 2 2 -3', [2, 1]],
    ['cone', 'k 1 1 1;k 2 1 1;k 1 2 1;k 2 2 -1;k 1 0 1', [1.25, 1]],
    // 1/8 of (4/5, 3/5) and 7/8 of (0, -1).
    ['cone', 'k 1 1 4;k 2 1 3;k 2 2 -1', [1 / 8, -1]],
  ])('choose a duality vector for the %s %s', (kind, entries, c) => {
    const { rows, stderr } = bensolve(segment('min', `${kind} 2 4`, entries));
    expect(rows('_c.sol')).toEqual(near([c]));
    expect(stderr).toContain('duality vector');
  });

  const cases = sampleProblems(400, 5, { cones: true })
    .map((problem) => ({
      ...problem,
      objectives: problem.objectives.map((objective) => ({
        ...objective,
        sense: problem.objectives[0].sense,
        constant: 0,
      })),
    }))
    .map((problem) => ({ problem, reference: referenceAnswer(problem) }))
    .filter(({ reference }) => reference.facets && reference.vertices.length > 2)
    .filter(({ problem }) => hasSolidCone(problem))
    .slice(0, 12);

  it.each(Array.from({ length: 12 }, (_, i) => i))('match the oracle and prove each facet on problem %i', (i) => {
    const { problem, reference } = cases[i];
    const { rows, stderr, status } = bensolve(writeVlp(problem).text, '-st', '-a', i % 2 ? 'dual' : 'primal');
    expect(status, stderr).toBe(0);
    const [primal, dual, [c]] = [rows('_img_p.sol'), rows('_img_d.sol'), rows('_c.sol')];
    const expected = [...reference.directions.map((y) => [0, ...y]), ...reference.vertices.map((y) => [1, ...y])];
    expect(sorted(primal)).toEqual(near(sorted(expected)));
    expect(dual.length).toBe(reference.facets.length + 1);

    const [A, C] = [toDense(problem.A), toDense(problem.C)];
    const bounds = [...problem.constraints, ...problem.variables];
    const sign = problem.objectives[0].sense === 'min' ? 1 : -1;
    const [faces, proofs] = [rows('_inc_p.sol'), rows('_pre_img_d.sol')];
    const reached = rows('_pre_img_p.sol').map((x) => [1, ...C.map((costs) => dot(costs, x))]);
    expect(reached.filter((_, r) => primal[r][0] === 1)).toEqual(near(primal.filter(([t]) => t === 1)));
    for (let f = 1; f < dual.length; f++) {
      const [w, level] = [proofs[f].slice(bounds.length), dual[f].at(-1)];
      expect([[dot(w, c), ...w.slice(0, -1).map((v) => v * c.at(-1))]]).toEqual(near([dual[f].slice(0, -1)]));
      problem.variables.forEach((_, j) => {
        const column = (matrix) => matrix.map((row) => row[j]);
        expect(dot(column(A), proofs[f]) + proofs[f][A.length + j]).toBeCloseTo(dot(column(C), w), 8);
      });
      const terms = bounds.map(({ lower, upper }, b) =>
        Math.abs(proofs[f][b]) < 1e-9 ? 0 : sign * proofs[f][b] > 0 ? lower : upper,
      );
      expect(dot(terms, proofs[f])).toBeCloseTo(level, 7);
      const on = primal.flatMap(([t, ...y], r) => (Math.abs(dot(w, y) - t * level) < 1e-8 ? [r] : []));
      expect(faces[f]).toEqual(on);
    }
    expect(rows('_adj_p.sol')).toEqual(neighboursByDefinition(rows('_inc_d.sol')));
    expect(rows('_adj_d.sol')).toEqual(neighboursByDefinition(faces));
  });

  it.each(['min', 'max'])('hold closed convex meshes that face outwards: %s', (sense) => {
    const { rows, text } = bensolve(triangle(sense), '-p');
    // Points and faces. Each primal vertex has one endless edge, or two; the dual ones are at its three corners.
    const sizes = sense === 'min' ? { p: [6, 5], d: [7, 7] } : { p: [9, 8], d: [10, 7] };
    for (const side of ['p', 'd']) {
      const [, [pointCount, faceCount], , , ...rest] = rows(`_${side}.off`);
      const [points, faces] = [rest.slice(0, pointCount), rest.slice(pointCount + 2).map((face) => face.slice(1))];
      expect([pointCount, faceCount, faces.length]).toEqual([...sizes[side], sizes[side][1]]);
      const edges = faces.flatMap((face) => face.map((corner, i) => [corner, face.at(i - 1)]));
      expect(sorted(edges.map(([a, b]) => [b, a]))).toEqual(sorted(edges));
      for (const face of faces) {
        const from = (point) => point.map((entry, k) => entry - points[face[0]][k]);
        const [a, b] = [from(points[face[1]]), from(points[face[2]])];
        const normal = [0, 1, 2].map((k) => a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3]);
        const heights = points.map((point) => Math.sign(Math.round(1e9 * dot(normal, from(point)))) + 0);
        expect(heights).toEqual(points.map((_, p) => (face.includes(p) ? 0 : -1)));
      }
      expect(text(`_${side}.inst`)).toContain(`_${side}.off\n`);
    }
  });

  it('stay within -e', () => {
    const model = writeVlp(denseProblem(3, 10, 20, 1)).text;
    const [exact, coarse] = [bensolve(model), bensolve(model, '-e', '0.5', '-t')];
    const verticesOf = ({ rows }) => rows('_img_p.sol').flatMap(([t, ...y]) => (t ? [y] : []));
    const [all, few] = [verticesOf(exact), verticesOf(coarse)];
    expect(few.length).toBeLessThan(all.length);
    const [[, , , down], ...facets] = exact.rows('_img_d.sol');
    for (const [, a, b, level] of facets) {
      expect(Math.min(...few.map((y) => down * (level - dot([a, b, 1 - a - b], y))))).toBeLessThanOrEqual(0.5);
    }
  });

  it('are removed when one cannot be written', async () => {
    mkdirSync(file('blocked_img_d.sol'));
    const files = { '_img_p.sol': ['1'], '_c.sol': ['1'], '_img_d.sol': ['1'] };
    await expect(writeFiles(file('blocked'), files)).rejects.toThrow('cannot be written');
    expect(endingsOf(file('blocked'))).toEqual(['_img_d.sol']);
  });

  it("are not there after Ctrl-C, nor are an earlier run's", async () => {
    const { stem } = bensolve(segment('min'));
    const model = file('long.vlp', writeVlp(denseProblem(6, 60, 120, 1)).text);
    const child = spawn(process.execPath, [MOLP, 'bensolve', model, '-o', stem], { timeout: 20_000 });
    const ended = once(child, 'exit');
    await expect.poll(() => endingsOf(stem), { timeout: 15_000 }).toEqual([]);
    child.kill('SIGINT');
    expect([await ended, endingsOf(stem)]).toEqual([[null, 'SIGINT'], []]);
  });
});

describe('the command line', () => {
  it.each([
    ['infeasible', vlp('p vlp min 1 1 1 2 1;a 1 1 1;o 1 1 1;i 1 l 2;j 1 u 1'), []],
    ['totally unbounded', line(1, 'f'), []],
    ['no vertex', line(-1, 'f'), []],
    ['not bounded', line(-1, 'l 0'), ['-b']],
  ])('exits with 0 and writes no images: %s', (reason, model, flags) => {
    const { status, stdout, endings } = bensolve(model, ...flags);
    expect([status, endings.sort()]).toEqual([0, ['.log', '_c.sol']]);
    expect(stdout).toContain(reason);
  });

  it('takes every flag, abbreviated too', () => {
    const flags = '-b -m0 -M 3 --form=short -A dual -E 1e-3 -k dual_simplex -L auto -l dual_primal_simplex --sol';
    const { status, stdout, text } = bensolve(line(1, 'l 0.123456'), ...flags.split(' '));
    expect([status, stdout, text('_pre_img_p.sol')]).toEqual([0, '', '         0\n         0\n    0.1235\n']);
  });

  it.each([
    [segment('min'), ['-l', 'barrier'], 'primal_simplex'],
    [segment('min'), ['-e', '0'], 'above 0'],
    [segment('min'), ['--eps', '1'], 'could be'],
    [segment('min'), ['-p'], 'needs 3 objectives'],
    [segment('min'), ['-o', file('absent/stem')], 'missing or not writable'],
    [segment('min', 'cone 1 1', 'k 1 1 1'), [], 'no interior'],
    [segment('min', 'cone 2 4', 'k 1 1 1;k 2 2 1;k 1 0 -1;k 2 0 1'), [], 'inside the cone'],
    ['p vlp min 1', [], 'number of columns'],
  ])('exits with 1 for bad input %#', (model, flags, message) => {
    const { status, stderr, endings } = bensolve(model, ...flags);
    expect([status, endings]).toEqual([1, []]);
    expect(stderr).toContain(message);
  });

  it('cuts the path at its first dot, and spares the model', () => {
    expect(['./a.vlp', '../a.vlp', 'a.b/c.vlp', 'a'].map(defaultStem)).toEqual(['./a', '../a', 'a', 'a']);
    const cwd = dirname(file('plain.v2.vlp', segment('min')));
    expect([molp(['bensolve', 'plain.v2.vlp'], { cwd }).status, existsSync(file('plain_img_p.sol'))]).toEqual([
      0,
      true,
    ]);
    file('odd.log', segment('min'));
    expect(molp(['bensolve', 'odd.log'], { cwd }).stderr).toContain('would overwrite the model');
  });
});

describe('the parts', () => {
  it('write numbers as printf does', () => {
    expect(vectorText([-0, 1e14, 1e-5, -0.00012, 0.1 + 0.2, 99.99999999999999, -1.5e-100], 'long')).toBe(
      '0 1e+14 1e-05 -0.00012 0.3 100 -1.5e-100',
    );
    expect(vectorText([12345.6, 9999.7, 0.000099999, 1200.2], 'short')).toBe(
      ' 1.235e+04      1e+04     0.0001       1200',
    );
  });

  it('find the edges of a pyramid over 15,000 corners without pairing them', () => {
    const n = 15_000;
    const corners = Array.from({ length: n }, (_, i) => i);
    const faces = [...corners.map((i) => [i, (i + 1) % n, n].sort((a, b) => a - b)), corners];
    let reads = 0;
    const counting = (lists) =>
      lists.map((list) => new Proxy(list, { get: (target, key) => (reads++, Reflect.get(target, key)) }));
    const neighbours = adjacency(counting(inverted(faces, n + 1)), counting(faces), 4);
    expect(neighbours).toEqual([
      ...corners.map((i) => [(i + n - 1) % n, (i + 1) % n, n].sort((a, b) => a - b)),
      corners,
    ]);
    expect(reads).toBeLessThan(500 * n);
  });

  it('find the edges at rays on more than 32 facets', () => {
    // Two pyramids in turn over a prism: both apexes are on a facet for each of its 42 faces.
    const n = 40;
    const ring = Array.from({ length: n }, (_, i) => i);
    const prism = [ring, ring.map((i) => n + i), ...ring.map((i) => [i, (i + 1) % n].flatMap((v) => [v, n + v]))];
    const pyramid = (faces, apex) => [
      ...faces.map((face) => [...face, apex]),
      Array.from({ length: apex }, (_, v) => v),
    ];
    const faces = pyramid(pyramid(prism, 2 * n), 2 * n + 1).map((face) => face.sort((a, b) => a - b));
    const facetsOf = inverted(faces, 2 * n + 2);
    expect(adjacency(facetsOf, faces, 6)).toEqual(neighboursByDefinition(facetsOf));
    expect(adjacency(faces, facetsOf, 6)).toEqual(neighboursByDefinition(faces));
  });

  it('notice a facet that is out of place', () => {
    const result = JSON.parse(molp(['solve', file('checked.vlp', segment('min')), '--json']).stdout);
    const check = (shift) => () => {
      const facets = result.facets.map(({ normal, offset }) => ({ normal, offset: offset + shift }));
      checkIntegrity(imagesOf({ ...result, facets }, 1, [1, 1]), 1, [1, 1], 0);
    };
    expect(check(0)).not.toThrow();
    expect(check(1e-3)).toThrow('outside');
    expect(check(-1e-3)).toThrow('off the facet');
  });
});

/** Two rays are neighbours if no third lies on all the facets that both do. */
function neighboursByDefinition(facetsOf) {
  const all = [...facetsOf.keys()];
  return all.map((a) =>
    all.filter((b) => {
      const shared = facetsOf[a].filter((f) => facetsOf[b].includes(f));
      return a !== b && all.every((c) => c === a || c === b || !shared.every((f) => facetsOf[c].includes(f)));
    }),
  );
}

function hasSolidCone({ objectives, cone }) {
  return referenceAnswer(fromMatrices({ C: objectives.map(() => [0]), cone })).facets !== undefined;
}
