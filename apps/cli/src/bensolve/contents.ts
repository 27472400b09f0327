// What goes into each file, and onto the screen.
import type { Point, Problem, Result } from '@molp/core-model';
import type { Images, Polyhedron, Sign } from './images.js';
import type { Ordering } from './ordering.js';
import type { Files } from './output-files.js';
import { listLines, rowLines, vectorText, type Format } from './text.js';
import type { Vector } from './vectors.js';

/** Scripts may expect the files of solutions to exist even when they hold none. */
const NO_SOLUTIONS = ['No solutions here: -s writes them to the .sol files.'];

export function imageFiles(
  images: Images,
  extension: 'sol' | 'cone',
  format: Format,
  solutions?: Record<keyof Images, readonly Vector[]>,
): Files {
  const files: Files = {};
  for (const side of ['primal', 'dual'] as const) {
    const ending = `${side[0]}.${extension}`;
    files[`_img_${ending}`] = rowLines(images[side].rows, format);
    files[`_adj_${ending}`] = listLines(images[side].neighbours);
    files[`_inc_${ending}`] = listLines(images[side].faces);
    files[`_pre_img_${ending}`] = solutions?.[side].map((row) => vectorText(row, format)) ?? NO_SOLUTIONS;
  }
  return files;
}

/** The values of all variables, for each row of the primal image. */
export function primalSolutions({ variables }: Problem, { directions, vertices }: Result): Vector[] {
  const dense = ({ x = {} }: Point): Vector => variables.map(({ name }) => (Object.hasOwn(x, name) ? x[name] : 0));
  return [...directions, ...vertices].map(dense);
}

export function orderingTables({ cones, c }: Ordering, format: Format): string[] {
  return [
    ...(cones ? table('The cone', cones.primal, format).concat(table('Its dual cone', cones.dual, format)) : []),
    'Duality vector:',
    `  ${vectorText(c, format)} `,
  ];
}

export function imageTables({ primal, dual }: Images, sign: Sign, format: Format): string[] {
  const [first, second] = sign === 1 ? ['Upper', 'Lower'] : ['Lower', 'Upper'];
  return [...table(`${first} image (primal)`, primal, format), ...table(`${second} image (dual)`, dual, format)];
}

/** On the screen each row ends in a space, as Bensolve's do. */
function table(title: string, { rows }: Polyhedron, format: Format): string[] {
  return [`${title}:`, ...rowLines(rows, format).map((line) => `${line} `)];
}

export function logLines(sections: Record<string, Record<string, string | number | boolean | undefined>>): string[] {
  return Object.entries(sections).flatMap(([title, facts]) => [
    title,
    ...Object.entries(facts).flatMap(([name, value]) =>
      value === undefined ? [] : [`  ${`${name}:`.padEnd(22)}${value}`],
    ),
  ]);
}
