import type { SelectOptions } from '@molp/selection';
import type { OptionFlags } from '../common/option-flags.js';
import type { RunFlags } from '../common/run-flags.js';
import type { Limit, Listed, Tolerance } from './arguments.js';

export interface SelectFlags
  extends
    RunFlags,
    Pick<OptionFlags, 'engine'>,
    Pick<SelectOptions, 'method' | 'distance' | 'normalize' | 'order' | 'rates'> {
  readonly among?: 'front' | 'vertices';
  readonly weights?: Listed<number>;
  readonly reference?: Listed<number>;
  readonly tolerance?: Listed<Tolerance>;
  readonly limit?: readonly Limit[];
  readonly payoff?: boolean;
  readonly nadir?: boolean;
  readonly test?: string;
  readonly testTolerance?: number;
  readonly representatives?: number;
}
