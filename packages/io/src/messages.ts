import type { Problem } from '@molp/core-model';

/** Where in a file something is. */
export interface Place {
  readonly file?: string;
  /** From 1. */
  readonly line?: number;
}

/** The input cannot be read. The message is `file:line: reason`, with as much of the place as is known. */
export class ReadError extends Error implements Place {
  override name = 'ReadError';
  readonly file?: string;
  readonly line?: number;
  readonly reason: string;

  constructor(reason: string, place: Place = {}) {
    super(located(reason, place));
    this.file = place.file;
    this.line = place.line;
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

function located(reason: string, { file, line }: Place): string {
  if (file === undefined) return line === undefined ? reason : `line ${line}: ${reason}`;
  return line === undefined ? `${file}: ${reason}` : `${file}:${line}: ${reason}`;
}

/** A piece of the input, short and without control characters, for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
