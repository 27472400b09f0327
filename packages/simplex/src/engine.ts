import type { LinearProgram, LpEngine } from '@molp/core-model';
import { SimplexModel } from './simplex-model.js';

/** The bounded revised simplex method as an `LpEngine`. It is built for many warm solves of one LP. */
export const simplex = {
  name: 'simplex',
  load: (program: LinearProgram): SimplexModel => new SimplexModel(program),
} as const satisfies LpEngine;
