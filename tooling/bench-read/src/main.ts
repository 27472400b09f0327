// Reads a 4 MB and a 40 MB file in VLP, MPS and LP, and prints time and peak memory as a Markdown table.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { writeProblem, type WritableFormat } from '@molp/io';
import type { Measurement } from './measure.js';
import { sparseModel } from './model.js';

const FORMATS = ['vlp', 'mps', 'lp'] as const;
const SIZES = [4e6, 40e6];
const MEASURE = fileURLToPath(new URL('measure.ts', import.meta.url));

type Figures = [megabytesOfFile: number, seconds: number, megabytes: number];

const runs = Number(parseArgs({ options: { runs: { type: 'string', default: '3' } } }).values.runs);
if (!Number.isInteger(runs) || runs < 1) throw new Error('--runs takes a whole number of at least 1');

/** Names grow with the model, so its size is fitted in steps. Returns its number of non-zeros. */
async function writeModel(path: string, format: WritableFormat, bytes: number): Promise<number> {
  let problem = sparseModel(100);
  let { text } = await writeProblem(problem, format);
  for (const target of [bytes / 4, bytes]) {
    problem = sparseModel(Math.round((problem.variables.length * target) / text.length));
    ({ text } = await writeProblem(problem, format));
  }
  writeFileSync(path, text);
  return problem.A.value.length;
}

async function measure(folder: string, format: WritableFormat, bytes: number): Promise<Figures> {
  const [small, path] = ['small', 'model'].map((name) => join(folder, `${name}.${format}`));
  await writeModel(small, format, 20_000);
  const nonzeros = await writeModel(path, format, bytes);
  const all = Array.from({ length: runs }, () => {
    const output = execFileSync(process.execPath, [...process.execArgv, MEASURE, small, path], { encoding: 'utf8' });
    return JSON.parse(output) as Measurement;
  });
  if (all.some((run) => run.nonzeros !== nonzeros)) throw new Error(`the ${format} file was not read in full`);
  const median = (field: keyof Measurement): number => all.map((run) => run[field]).sort((a, b) => a - b)[runs >> 1];
  return [statSync(path).size / 1e6, median('seconds'), median('megabytes')];
}

const folder = mkdtempSync(join(tmpdir(), 'molp-bench-read-'));
try {
  console.log(`${cpus()[0]?.model ?? process.arch}, Node ${process.version}, median of ${runs}\n`);
  console.log('| format | file, MB | time, s | peak memory, MB |\n| --- | ---: | ---: | ---: |');
  for (const format of FORMATS) {
    const figures: Figures[] = [];
    for (const bytes of SIZES) figures.push(await measure(folder, format, bytes));
    for (const [file, seconds, memory] of figures) {
      console.log(`| ${format} | ${file.toFixed(1)} | ${seconds.toFixed(2)} | ${memory.toFixed(0)} |`);
    }
    const [small, large] = figures;
    console.log(`| ratio | ${large.map((value, f) => (value / small[f]).toFixed(1)).join(' | ')} |`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
