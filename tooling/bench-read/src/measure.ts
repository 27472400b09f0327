// Reads one file in a process of its own, and prints a `Measurement` as JSON.
import { readFileSync } from 'node:fs';
import { readProblemFile } from '@molp/io/node';

export interface Measurement {
  readonly seconds: number;
  /** The peak of resident memory, less what was resident before the read. */
  readonly megabytes: number;
  readonly nonzeros: number;
}

/** On Linux `maxRSS` starts at the parent's peak, so the process's own is taken from the kernel. */
function peakBytes(): number {
  const status = process.platform === 'linux' ? readFileSync('/proc/self/status', 'utf8') : '';
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

const [smallFile, file] = process.argv.slice(2);
// A tiny file first, so that loading the reader is not measured.
await readProblemFile(smallFile);
const [before, start] = [process.memoryUsage.rss(), performance.now()];
const { problem } = await readProblemFile(file);
const measurement: Measurement = {
  seconds: (performance.now() - start) / 1000,
  megabytes: (peakBytes() - before) / 1e6,
  nonzeros: problem.A.value.length,
};
console.log(JSON.stringify(measurement));
