import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from 'simple-statistics';
import { disagreement } from './agreement.js';
import type { Answer, Case } from './cases.js';
import type { Contender } from './contenders.js';

/** A peer that takes this many times as long as the best so far is stopped, and does not run again. */
const OUT_OF_THE_RACE = 1.15;
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>process.stderr.write(`\\n${process.resourceUsage().maxRSS}`))';
/** Settings such as `NODE_OPTIONS` and `NODE_EXTRA_CA_CERTS` change what Node does at its start, and belong to the machine. */
const ENVIRONMENT = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));

export interface Standing {
  readonly vertices: number;
  /** Medians, in seconds. */
  readonly seconds: number;
  readonly peer?: { readonly name: string; readonly seconds: number };
  readonly megabytes: number;
  /** Why peers did not count, other than by being slower. */
  readonly remarks: readonly string[];
}

interface Lap {
  readonly seconds: number;
  readonly vertices: number[][];
  readonly stderr: string;
  readonly failure?: string;
}

/** A Node command that ends its standard error with its peak memory. */
export const reportingMemory = (command: string[]): string[] => command.toSpliced(1, 0, '--import', REPORT_MEMORY);
export const megabytesOf = ({ stderr }: Lap): number => Number(stderr.split('\n').at(-1)) / 1024;

/** Times a whole process. */
export function lap(command: (scratch: string) => string[], read: (scratch: string) => number[][], limit: number): Lap {
  const scratch = mkdtempSync(join(tmpdir(), 'molp-bench-'));
  const stdout = openSync(join(scratch, 'stdout'), 'w');
  try {
    const [program, ...args] = command(scratch);
    const start = performance.now();
    const run = spawnSync(program, args, {
      stdio: ['ignore', stdout, 'pipe'],
      env: ENVIRONMENT,
      timeout: Math.ceil(1000 * limit),
      killSignal: 'SIGKILL',
      encoding: 'utf8',
    });
    const done = { seconds: (performance.now() - start) / 1000, vertices: [], stderr: run.stderr };
    if ((run.error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT') return { ...done, failure: 'time' };
    if (run.error) throw new Error(`cannot run ${program}: ${run.error.message}`);
    if (run.status !== 0) return { ...done, failure: `exit ${run.status ?? run.signal}` };
    try {
      return { ...done, vertices: read(scratch) };
    } catch {
      return { ...done, failure: 'no answer written' };
    }
  } finally {
    closeSync(stdout);
    rmSync(scratch, { recursive: true });
  }
}

/** Runs molp and the peers in turn, `runs` times each, and checks every answer. A wrong answer from molp throws. */
export function race(
  problem: Case,
  ours: Contender,
  peers: readonly Contender[],
  runs: number,
  limit: number,
): Standing {
  const commandOf = (contender: Contender) => (scratch: string) => contender.command(problem, scratch) ?? [];
  const checked = (contender: Contender, answer: Answer, seconds: number): Lap => {
    const done = lap(commandOf(contender), contender.vertices, seconds);
    return {
      ...done,
      failure: done.failure ?? disagreement(done.vertices, answer, problem.eps ?? 0, contender === ours),
    };
  };

  // An untimed first run fills the file cache and gives the memory. Without a reference, the peers are held to its answer.
  const first = lap((scratch) => reportingMemory(commandOf(ours)(scratch)), ours.vertices, limit);
  const answer = problem.answer.vertices || problem.answer.support ? problem.answer : { vertices: first.vertices };
  const expected = (peer: Contender): number => Number(peer.name === problem.answer.peer);
  const times = new Map(
    peers
      .filter((peer) => peer.command(problem, ''))
      .sort((a, b) => expected(b) - expected(a))
      .map((peer) => [peer, [] as number[]]),
  );
  const fastest = (): Standing['peer'] =>
    [...times]
      .flatMap(([{ name }, seconds]) => (seconds.length > 0 ? { name, seconds: median(seconds) } : []))
      .sort((a, b) => a.seconds - b.seconds)[0];

  const ourTimes: number[] = [];
  const remarks: string[] = [];
  for (let round = 0; round < runs; round++) {
    const own = checked(ours, answer, limit);
    if (own.failure) throw new Error(`molp fails on ${problem.name}: ${own.failure}`);
    ourTimes.push(own.seconds);
    for (const [peer, seconds] of times) {
      const cutoff = Math.min(limit, OUT_OF_THE_RACE * (fastest()?.seconds ?? Infinity));
      if (round > 0 && median(seconds) > cutoff) continue;
      const { failure, seconds: taken } = checked(peer, answer, round === 0 ? cutoff : limit);
      if (failure === undefined) seconds.push(taken);
      else if (failure !== 'time' || cutoff === limit) remarks.push(`${peer.name}: ${failure}`);
      if (seconds.length === 0) times.delete(peer);
    }
  }
  const megabytes = megabytesOf(first);
  return { vertices: first.vertices.length, seconds: median(ourTimes), peer: fastest(), megabytes, remarks };
}
