export { allPoints, type AllPointsOptions } from './all-points.js';
export type { IntegerCheckpoint } from './checkpoint.js';
export { spreadPoints, type SpreadPointsOptions } from './spread-points.js';
export { serveZones } from './zones/serve-zones.js';
export type { ZoneAnswers, ZonePool, ZoneSetup } from './zones/zone-pool.js';
