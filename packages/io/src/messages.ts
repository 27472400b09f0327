import type { Problem } from '@molp/core-model';
import { escapeControls } from './text/characters.js';

/** Where in a file something is. */
export interface Place {
  readonly file?: string;
  /** From 1. */
  readonly line?: number;
  /** In a spreadsheet, such as `B3`, or `Sheet1!B3` in a workbook. */
  readonly cell?: string;
}

/** The input cannot be read. The message is `file:line: reason`, with as much of the place as is known. */
export class ReadError extends Error implements Place {
  override name = 'ReadError';
  readonly file?: string;
  readonly line?: number;
  readonly cell?: string;
  readonly reason: string;

  constructor(reason: string, place: Place = {}) {
    super(located(reason, place));
    this.file = place.file;
    this.line = place.line;
    this.cell = place.cell;
    this.reason = reason;
  }
}

/** Something that was read or written, but perhaps not as its author meant. */
export interface Warning extends Place {
  readonly reason: string;
  /** The reason with its place. */
  readonly message: string;
}

export interface Reading {
  readonly problem: Problem;
  readonly warnings: readonly Warning[];
}

export interface Writing {
  readonly text: string;
  /** What the format could not hold. */
  readonly warnings: readonly Warning[];
}

export function warning(reason: string, place: Place = {}): Warning {
  return { ...place, reason, message: located(reason, place) };
}

function located(reason: string, { file, line, cell }: Place): string {
  const inFile = line === undefined ? file : file === undefined ? `line ${line}` : `${file}:${line}`;
  const parts = [inFile, cell === undefined ? undefined : `cell ${cell}`, reason];
  return escapeControls(parts.filter((part) => part !== undefined).join(': '));
}

/** A piece of the input, short and without control characters, for a message. */
export function quoted(text: string): string {
  return escapeControls(JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text));
}

/** The first few of some names, for a message. */
export function listed(names: readonly string[]): string {
  const first = names.slice(0, 3).map(quoted).join(', ');
  return names.length > 3 ? `${first} and ${names.length - 3} more` : first;
}
