import type { LpEngine } from '@molp/core-model';
import { simplex } from '@molp/simplex';

export const ENGINES = {
  simplex: async (): Promise<LpEngine> => simplex,
  highs: async (): Promise<LpEngine> => (await import('@molp/highs')).loadHighs(),
};

export type EngineName = keyof typeof ENGINES;
