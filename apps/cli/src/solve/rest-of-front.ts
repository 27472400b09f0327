// The command that gives the points which an integer hull leaves out.
import type { Problem } from '@molp/core-model';
import type { InputFlags } from '../common/model-input.js';
import { printable } from '../terminal/streams.js';

/** Empty if there is none: one objective has no further points, and points take no ordering cone. */
export function restOfFront(problem: Problem, file: string, { from, sheet }: InputFlags): string {
  if (problem.cone || problem.objectives.length < 2) return '';
  const model = [
    /^-./.test(file) ? `./${file}` : file,
    ...(from === undefined ? [] : ['--from', from]),
    ...(sheet === undefined ? [] : ['--sheet', sheet]),
  ];
  const [lead, flags] = canListAll(problem)
    ? ['For the whole front', '--all']
    : ['For well-spread points of the whole front', '--points 20'];
  const command = `molp solve ${printable(model.map(shellWord).join(' '))} ${flags}`;
  return `These vertices span only the convex hull. ${lead}:\n  ${command}`;
}

/** Beyond two objectives, the front is a finite set only if at most one of them has continuous variables. */
function canListAll({ objectives, variables, C }: Problem): boolean {
  const continuous = new Set<number>();
  variables.forEach(({ integer }, j) => {
    if (integer) return;
    for (let p = C.start[j]; p < C.start[j + 1]; p++) if (C.value[p] !== 0) continuous.add(C.index[p]);
  });
  return objectives.length <= 2 || continuous.size <= 1;
}

function shellWord(word: string): string {
  if (/^[\p{L}\p{N}_@%+=:,./-]+$/u.test(word)) return word;
  return process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}
