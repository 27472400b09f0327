// Node 20 has no quick optimising compiler, so a run of a second spends much of it waiting for the thorough one, and for
// the system to hand out pages that a growing heap touches once. Later releases have other compilers and other flags.
import { setFlagsFromString } from 'node:v8';

const NODE_20_ENGINE = '11.3.';
/** For this long the young heap stays small and the old one is hardly collected. After that V8's own ways are better. */
const SMALL_HEAP_MS = 1200;

/** Makes a short run about a tenth faster. It changes no result. */
export function tuneEngine(): void {
  if (!process.versions.v8.startsWith(NODE_20_ENGINE)) return;
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
  setFlagsFromString('--no-turbo-loop-peeling');
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--heap-growing-percent=500');
  setTimeout(() => setFlagsFromString('--semi-space-growth-factor=2 --heap-growing-percent=0'), SMALL_HEAP_MS).unref();
}
