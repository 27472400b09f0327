import { boa, dualBoa } from '@molp/boa';

export const SOLVERS = { boa, 'dual-boa': dualBoa } as const;

export type Algorithm = 'auto' | keyof typeof SOLVERS;

/** The names that `solve` takes as its `algorithm`. */
export const algorithms: readonly Algorithm[] = ['auto', ...(Object.keys(SOLVERS) as Algorithm[])];
