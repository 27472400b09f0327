export { testEfficiency, type EfficiencyOptions, type EfficiencyTest } from './efficiency.js';
export { closestVertex, idealPoint, nadirPoint } from './front-points.js';
export type { SelectOptions } from './options.js';
export { payoffTable, type PayoffTable } from './payoff.js';
export { representatives } from './representatives.js';
export { select } from './select.js';
export type { Selection } from './selection.js';
