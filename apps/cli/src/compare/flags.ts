import type { QueueFlags } from '../queue/flags.js';

export interface CompareFlags extends QueueFlags {
  readonly algorithms?: readonly string[];
  readonly seeds: number;
  readonly repeats: number;
  readonly timeLimit: number;
  readonly memoryLimit: number;
  readonly jobs: number;
  readonly relax?: boolean;
  readonly keep: string;
  readonly fresh?: boolean;
  readonly output?: readonly string[];
  readonly plot?: readonly string[];
  readonly json?: boolean;
  readonly quiet?: boolean;
}
