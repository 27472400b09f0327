import type { LinearProgram, LpEngine } from '@molp/core-model';
import { HybridModel } from './hybrid-model.js';
import type { SimplexModel } from './sparse/simplex-model.js';

/** The bounded revised simplex method as an `LpEngine`. It is built for many warm solves of one LP. */
export const simplex = {
  name: 'simplex',
  load: (program: LinearProgram): SimplexModel => new HybridModel(program),
} as const satisfies LpEngine;
