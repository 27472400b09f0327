// A verdict as a person reads it.
import type { Fault, FaultKind, Verification } from '@molp/exact';
import { counted, stopReason } from '../terminal/format.js';
import { printable } from '../terminal/streams.js';

/** Of each kind, this many faults are shown. */
const MOST_SHOWN = 10;

const NAMES: Record<FaultKind, [one: string, many?: string]> = {
  'wrong-status': ['wrong status'],
  'false-vertex': ['false vertex', 'false vertices'],
  'missing-vertex': ['missing vertex', 'missing vertices'],
  'infeasible-point': ['infeasible point'],
  'dominated-point': ['dominated point'],
  'false-direction': ['false direction'],
  'missing-direction': ['missing direction'],
  'false-facet': ['false facet'],
  'missing-facet': ['missing facet'],
  'wrong-value': ['wrong value'],
  'invalid-certificate': ['invalid certificate'],
};

const ACCEPTED: Record<Verification['scope'], string> = {
  whole: 'the result is right, and nothing is missing',
  part: 'what the result lists is right; it does not claim the whole front',
  certificate: 'the certificate is a complete proof',
};

export function verifyReport(verification: Verification, faults: readonly (Fault & { line?: number })[]): string {
  const { verdict, scope, stoppedBy, truth, negligible } = verification;
  const groups = Object.entries(NAMES)
    .map(([kind, names]) => ({ names, members: faults.filter((fault) => fault.kind === kind) }))
    .filter(({ members }) => members.length > 0)
    .map(({ names, members }) => ({ title: counted(members.length, ...names), members }));
  const summary = {
    accepted: `Accepted: ${ACCEPTED[scope]}`,
    rejected: `Rejected: ${groups.map(({ title }) => title).join(', ')}`,
    undecided: 'Undecided: no fault was found in the time',
  };
  const head = [
    summary[verdict],
    ...(truth ? [`Proved: ${proved(truth)}`] : []),
    ...(stoppedBy
      ? [`The check is not complete: it ended ${stopReason(stoppedBy).replace('interrupted', 'on an interrupt')}`]
      : []),
    ...(negligible > 0
      ? [`Not asked for: ${counted(negligible, 'vertex', 'vertices')} within rounding of the listed front`]
      : []),
  ];
  const sections = groups.map(({ title, members }) => [
    `${title}:`,
    ...members.slice(0, MOST_SHOWN).map(({ kind, field, line, message }) => {
      const place = line === undefined ? field : `line ${line}`;
      return `  ${kind.startsWith('missing') ? '' : `${place}: `}${printable(message)}`;
    }),
    ...(members.length > MOST_SHOWN ? [`  and ${members.length - MOST_SHOWN} more; --json gives all`] : []),
  ]);
  return `${[head, ...sections].map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

function proved({ status, vertices, directions, facets }: NonNullable<Verification['truth']>): string {
  if (status === 'no-vertex') return 'the front holds a whole line, and has no vertex';
  if (status !== 'solved') return `the problem is ${status}`;
  return `the image has ${counted(vertices, 'vertex', 'vertices')}, ${counted(directions, 'direction')} and ${counted(facets, 'facet')}`;
}
