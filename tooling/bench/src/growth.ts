// How time and memory grow with the front, on one feasible set: its objectives start close together and are drawn apart.
// An argument names an SVG file for the curves.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { linearRegression, median } from 'simple-statistics';
import { MOLP } from './contenders.js';
import { growthFigure, type Measure } from './growth-figure.js';
import { lap, megabytesOf, reportingMemory } from './race.js';

const FAMILIES = [
  ['dense', '--objectives', '4', '--constraints', '80', '--variables', '160'],
  ['assignment', '--objectives', '4', '--size', '60'],
];
/** The share of each objective that is its own; the rest is the mean of all. */
const SPREADS = [0.1, 0.2, 0.4, 0.7, 1];
/** On the smaller fronts, starting Node hides the growth. */
const FITTED = 3;
const RUNS = 3;
const LIMIT_SECONDS = 300;

/** Rewrites the objective lines of a VLP file. */
function withSpread(vlp: string, spread: number): string {
  const lines = vlp.split('\n').map((line) => line.split(' '));
  const header = lines.find(([kind]) => kind === 'p') ?? [];
  const [columns, objectives] = [Number(header[4]), Number(header[6])];
  const costs = Array.from({ length: columns }, () => new Array<number>(objectives).fill(0));
  for (const [kind, k, j, value] of lines) if (kind === 'o') costs[Number(j) - 1][Number(k) - 1] = Number(value);
  header[7] = String(columns * objectives);
  const blended = costs.flatMap((own, j) => {
    const mean = own.reduce((a, b) => a + b) / objectives;
    return own.map((cost, k) => `o ${k + 1} ${j + 1} ${(spread * cost + (1 - spread) * mean).toFixed(9)}`);
  });
  const kept = lines.filter(([kind]) => kind !== 'o' && kind !== 'e').map((words) => words.join(' '));
  return [...kept, ...blended, 'e\n'].join('\n');
}

function measure(family: string, path: string): Measure {
  let size = 0;
  const read = (scratch: string): number[][] => {
    const result = JSON.parse(readFileSync(join(scratch, 'stdout'), 'utf8')) as Record<string, unknown[]>;
    size = result.vertices.length + result.facets.length;
    return [];
  };
  const command = reportingMemory([process.execPath, MOLP, 'solve', path, '--json', '--no-solutions']);
  const laps = Array.from({ length: RUNS }, () => lap(() => command, read, LIMIT_SECONDS));
  const failure = laps.find((done) => done.failure)?.failure;
  if (failure) throw new Error(`molp fails on a generated problem: ${failure}`);
  return {
    family,
    size,
    seconds: median(laps.map(({ seconds }) => seconds)),
    megabytes: median(laps.map(megabytesOf)),
  };
}

/** What ten times the size multiplies a figure by, from a straight line through the logarithms. */
function perTenfold(measures: readonly Measure[], figure: 'seconds' | 'megabytes'): string {
  return (10 ** linearRegression(measures.map((m) => [Math.log10(m.size), Math.log10(m[figure])])).m).toFixed(1);
}

const scratch = mkdtempSync(join(tmpdir(), 'molp-growth-'));
try {
  const all: Measure[] = [];
  for (const family of FAMILIES) {
    const path = join(scratch, 'problem.vlp');
    execFileSync(process.execPath, [MOLP, 'generate', ...family, '--output', path]);
    const vlp = readFileSync(path, 'utf8');
    console.log(`\n\`molp generate ${family.join(' ')}\`\n`);
    console.log('| spread | vertices and facets | s | MB |\n| --: | --: | --: | --: |');
    const measures = SPREADS.map((spread) => {
      writeFileSync(path, withSpread(vlp, spread));
      const measured = measure(family[0], path);
      console.log(
        `| ${spread} | ${measured.size} | ${measured.seconds.toFixed(2)} | ${measured.megabytes.toFixed(0)} |`,
      );
      return measured;
    });
    all.push(...measures);
    const largest = measures.slice(-FITTED);
    const [time, memory] = [perTenfold(largest, 'seconds'), perTenfold(largest, 'megabytes')];
    console.log(
      `\nOver the last ${FITTED} rows, ten times the front takes ${time} times the time and ${memory} times the memory.`,
    );
  }
  if (process.argv[2]) writeFileSync(process.argv[2], growthFigure(all));
} finally {
  rmSync(scratch, { recursive: true });
}
