import type { OptionFlags } from '../common/option-flags.js';
import type { RunFlags } from '../common/run-flags.js';
import type { DialogueFlags } from '../interior/flags.js';
import type { PlotFlags } from '../plot/flags.js';
import type { QueueFlags } from '../queue/flags.js';

export interface SolveFlags extends RunFlags, Omit<OptionFlags, keyof RunFlags>, PlotFlags, QueueFlags, DialogueFlags {
  /** A name or a path. */
  readonly algorithm: string;
  readonly checkpoint?: string;
  readonly certificate?: string;
}
