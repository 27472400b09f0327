// The words that open the sections of an LP file.

const SECTIONS = {
  min: 'minimi[sz]e|minimum|min',
  max: 'maximi[sz]e|maximum|max',
  constraints: 'subject +to|such +that|s\\.t\\.?|st\\.?|lazy +constraints|user +cuts',
  'general constraints': 'general +constraints?|gen(?:eral)? *constrs?|gen *cons',
  bounds: 'bounds?',
  integers: 'generals?|gen|integers?|int',
  binaries: 'binary|binaries|bin',
  'semi-continuous variables': 'semi-continuous|semi-integers?|semis?',
  'SOS constraints': 'sos',
  'piecewise-linear objectives': 'pwlobj|pwl',
  end: 'end',
} as const;

export type Section = keyof typeof SECTIONS;

const NAMES = Object.keys(SECTIONS) as Section[];
const GROUPS = Object.values(SECTIONS)
  .map((words) => `(${words.replaceAll(' ', '[ \\t\\xa0]')})`)
  .join('|');

/** Sticky. A keyword that a colon or a relation follows is a name. */
export const KEYWORD = new RegExp(`(?:${GROUPS})(?![^\\s\\\\])(?![ \\t]*(?:[:<>=]|free\\s))`, 'iy');

export function sectionOf(match: RegExpExecArray): Section {
  return NAMES[match.findIndex((group, g) => g > 0 && group !== undefined) - 1];
}

const RESERVED = new RegExp(`^(?:${GROUPS}|inf|infinity|nan|free|subject|such|lazy|user)$`, 'i');

/** Whether some program would take the name for a keyword. */
export function isReserved(name: string): boolean {
  return RESERVED.test(name);
}
