import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { Argument, Command } from 'commander';
import { median } from 'simple-statistics';
import { FAMILIES } from './families.js';
import { TRIALS } from './trials.js';

interface Lap {
  readonly seconds: number;
  readonly lps: number;
  readonly pivots: number;
  readonly vertices: number;
  readonly stopped: boolean;
}

function lap(...args: (string | number)[]): Lap {
  const script = fileURLToPath(new URL('lap.ts', import.meta.url));
  const output = execFileSync(process.execPath, [...process.execArgv, script, ...args.map(String)], {
    encoding: 'utf8',
  });
  return JSON.parse(output) as Lap;
}

function compare(trial: string, { runs, limit }: { runs: number; limit: number }): void {
  const { alternatives, instances } = TRIALS[trial];
  const names = Object.keys(alternatives);
  const head = ['problem', 'gap', 'vertices', 'ms an LP', 'work an LP', ...names.map((name) => `${name}, s`), 'ratio'];
  console.log(`\n## ${trial}\n\n| ${head.join(' | ')} |\n|${' --- |'.repeat(head.length)}`);
  instances.forEach(([family, objectives, size, gap = 0], place) => {
    const rounds = Array.from({ length: runs }, () => names.map((name) => lap(trial, name, place, limit)));
    const times = names.map((_, a) => median(rounds.map((round) => round[a].seconds)));
    const [{ vertices, lps, pivots }] = rounds[0];
    const { A } = FAMILIES[family](objectives, size);
    const cells = [
      ...[`${family} ${objectives} ${size}`, `${100 * gap}%`, vertices, ((1000 * times[0]) / lps).toPrecision(2)],
      Math.round((pivots / lps) * (A.rows + A.columns)),
      ...times.map((seconds, a) => `${rounds[0][a].stopped ? 'over ' : ''}${seconds.toFixed(2)}`),
      (times[0] / times[1]).toFixed(2),
    ];
    console.log(`| ${cells.join(' | ')} |`);
  });
}

new Command('pnpm bench:policy')
  .description(
    'Compares the alternatives behind each threshold on generated problems. A ratio above 1 favours the second.',
  )
  .addArgument(new Argument('[trials...]', 'default: all').choices(Object.keys(TRIALS)))
  .option('--runs <count>', 'timed runs of each, in turn', Number, 3)
  .option('--limit <seconds>', 'the longest run', Number, 20)
  .action((trials: string[], flags: { runs: number; limit: number }) => {
    for (const trial of trials.length > 0 ? trials : Object.keys(TRIALS)) compare(trial, flags);
  })
  .parse();
