// Finished runs on disk, one file each, named by the hash of their settings. apps/docs/compare.md describes the format.
import { createHash } from 'node:crypto';
import { accessSync, constants, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, type Problem } from '@molp/core-model';
import { writeTextFile } from '@molp/io/node';
import * as v from 'valibot';
import { FAILURES, type Outcome, type RunSettings } from './runs.js';

const HEAD = { format: 'molp-run', version: 1 } as const;

const numbers = v.array(v.number());
const point = v.looseObject({ y: numbers });
const result = v.looseObject({
  format: v.literal('molp-result'),
  status: v.picklist(['solved', 'approximate', 'no-vertex', 'infeasible', 'unbounded', 'partial']),
  objectives: v.array(v.looseObject({ sense: v.picklist(['min', 'max']) })),
  vertices: v.array(point),
  directions: v.array(point),
  facets: v.optional(v.array(v.object({ normal: numbers, offset: v.number() }))),
  incidences: v.optional(v.array(v.object({ vertices: numbers, directions: numbers }))),
  points: v.optional(v.array(point)),
  segments: v.optional(v.array(v.object({ from: point, to: point, open: v.tuple([v.boolean(), v.boolean()]) }))),
  preferred: v.optional(point),
  best: v.optional(point),
  ideal: v.optional(numbers),
  stats: v.looseObject({ seconds: v.number() }),
});
const outcome = v.union([
  v.object({ machine: v.string(), result, megabytes: v.number() }),
  v.object({ machine: v.string(), failure: v.picklist(FAILURES), message: v.string() }),
]);
const keptRun = v.object({
  format: v.literal(HEAD.format),
  version: v.literal(HEAD.version),
  settings: v.looseObject({}),
  outcome,
});

export function isOutcome(data: unknown): data is Outcome {
  return v.is(outcome, data);
}

/** The hash of data as JSON with sorted keys, typed arrays as lists and infinities as text. */
function digest(data: unknown): string {
  const text = JSON.stringify(data, (_, value: unknown) => {
    if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
    if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
  return createHash('sha256').update(text).digest('hex');
}

/** A problem's title is no part of its content. */
export function problemKey(problem: Problem): string {
  return digest({ ...problem, name: undefined, decimals: undefined });
}

export function runKey(settings: RunSettings): string {
  return digest(settings).slice(0, 32);
}

/** Outcomes are read back when they are needed, so that a study holds the fronts of only one problem at a time. */
export class KeptRuns {
  private readonly directory: string;
  private readonly fresh: boolean;
  private readonly warn: (message: string) => void;
  private readonly written = new Set<string>();
  /** Outcomes that are not on disk. A file that cannot be used has `undefined`. */
  private readonly held = new Map<string, Outcome | undefined>();

  /** With `fresh`, the runs that are already there are not used. */
  constructor(directory: string, fresh: boolean, warn: (message: string) => void) {
    this.directory = directory;
    this.fresh = fresh;
    this.warn = warn;
    try {
      mkdirSync(directory, { recursive: true });
      accessSync(directory, constants.W_OK);
    } catch {
      throw new InputError('--keep', `${JSON.stringify(directory)} is not a directory that can be written to`);
    }
  }

  find(settings: RunSettings): Outcome | undefined {
    const path = this.pathOf(settings);
    if (this.held.has(path) || (this.fresh && !this.written.has(path))) return this.held.get(path);
    try {
      const kept: unknown = JSON.parse(readFileSync(path, 'utf8'));
      if (v.is(keptRun, kept) && digest(kept.settings) === digest(settings)) return kept.outcome as unknown as Outcome;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    }
    this.warn(`${path} is damaged or of another version, so its run is made again`);
    this.held.set(path, undefined);
    return undefined;
  }

  /** A crash may be the machine's fault, so it is not written, and the next study tries that run again. */
  async add(settings: RunSettings, outcome: Outcome): Promise<void> {
    const path = this.pathOf(settings);
    this.held.set(path, outcome);
    if (outcome.failure === 'crashed') return;
    try {
      await writeTextFile(path, `${JSON.stringify({ ...HEAD, settings, outcome })}\n`);
      this.written.add(path);
      this.held.delete(path);
    } catch (error) {
      this.warn(`a run is not kept: ${(error as Error).message}`);
    }
  }

  private pathOf(settings: RunSettings): string {
    return join(this.directory, `${runKey(settings)}.json`);
  }
}
