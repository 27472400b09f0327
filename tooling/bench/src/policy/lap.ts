// One alternative on one problem, in a process of its own, so that it pays for its own compilation and loading.
import { FAMILIES } from './families.js';
import { TRIALS } from './trials.js';

const [trial, alternative, place, limit] = process.argv.slice(2);
const { alternatives, instances } = TRIALS[trial];
const [family, objectives, size, gap] = instances[Number(place)];
const problem = FAMILIES[family](objectives, size);
const started = performance.now();
// A time limit would change the order of the facets.
const signal = AbortSignal.timeout(1000 * Number(limit));
const { status, vertices, points, stats } = await alternatives[alternative](problem, { gap: gap || undefined, signal });
const seconds = (performance.now() - started) / 1000;
console.log(
  JSON.stringify({ ...stats, seconds, stopped: status === 'partial', vertices: (points ?? vertices).length }),
);
