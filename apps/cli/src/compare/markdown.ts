// A study as Markdown. Its sections are of the second level, so that it can be pasted under a page's title.
import type { Volume } from '@molp/selection';
import { counted, formatNumber } from '../terminal/format.js';
import { marked, NONE, plain, section, summarised } from './markdown-parts.js';
import { summaryTable } from './markdown-summary.js';
import { TESTED, type Cell, type Measure, type ProblemStudy, type RankTest, type Study } from './study.js';

const SIGNIFICANT = 0.05;
/** A point with more objectives is cut short; the CSV and the JSON have all. */
const MOST_VALUES = 10;
const TITLES = {
  hypervolumeRatio: 'HV ratio',
  igdPlus: 'IGD+',
  epsilon: 'epsilon',
  spread: 'spread',
  shortfall: 'shortfall',
  distance: 'distance',
};
const COUNTS: readonly [Measure, title: string, isCounted: (cell: Cell) => unknown][] = [
  ['extremePoints', 'NES', (cell) => cell.extremePoints],
  ['images', 'NNP', (cell) => cell.images],
  ['vertices', 'vertices', (cell) => cell.vertices],
  // Only a pointwise result has a count of segments, be it 0. The points of any other are a sample.
  ['points', 'points', (cell) => cell.segments],
  ['segments', 'segments', (cell) => cell.segments?.median],
];

export function toMarkdown(study: Study): string {
  const sections = [
    introduction(study),
    disagreementList(study),
    summaryTable(study),
    problemTable(study),
    countTable(study),
    preferredTable(study),
    qualityTable(study),
    rankTestTable(study),
    costTable(study, 'Time', 'seconds', 'Seconds in the solver, without starting the process and reading the file.'),
    costTable(study, 'Memory', 'megabytes', 'The peak of the whole process in megabytes, with Node itself.'),
    noteList(study),
  ];
  return `${sections.filter((text) => text !== '').join('\n\n')}\n`;
}

function introduction({ settings, problems, complete }: Study): string {
  const { molp, algorithms, seeds, repeats, timeLimit, memoryLimit, relax } = settings;
  const runs = problems.flatMap((problem) => problem.runs);
  const machines = [...new Set(runs.flatMap(({ machine }) => machine ?? []))];
  const seeded = runs.some(({ seed }) => seed !== undefined);
  return [
    !complete && '**Interrupted: some runs are missing.**',
    `molp ${molp}: ${counted(algorithms.length, 'algorithm')} on ${counted(problems.length, 'problem')}, with ${timeLimit} s and ${memoryLimit} MB for each run.`,
    seeded && `Each heuristic ran with ${counted(seeds, 'seed')}.`,
    repeats > 1 && `Each algorithm without a seed ran ${repeats} times.`,
    (seeded || repeats > 1) && 'A figure from several runs is their median, with the interquartile range in brackets.',
    relax && 'Integer variables were relaxed.',
    machines.length > 0 && `Run on ${plain(machines.join('; '))}.`,
    problems.every(({ disagreements }) => disagreements.length === 0) && 'No finished run contradicts another.',
  ]
    .filter((sentence) => sentence !== false)
    .join('\n');
}

function list(title: string, items: readonly string[]): string {
  return items.length === 0 ? '' : `## ${title}\n\n${[...new Set(items)].map((item) => `- ${item}`).join('\n')}`;
}

function disagreementList({ problems }: Study): string {
  const items = problems.flatMap(({ name, disagreements }) =>
    disagreements.map(({ algorithms, reason }) => `${plain(name)}: ${algorithms.map(plain).join(' and ')}: ${reason}`),
  );
  return list('Disagreements', items);
}

function noteList({ problems }: Study): string {
  const items = problems.flatMap(({ name, runs, unmeasured, front }) =>
    [
      ...runs.flatMap(({ algorithm, message }) => (message ? [`${algorithm}: ${message}`] : [])),
      ...(unmeasured ? [`no quality indicators, because ${unmeasured}`] : []),
      ...(front?.bounded === false ? ['the front has no end, so quality is measured near its vertices'] : []),
    ].map((note) => `${plain(name)}: ${plain(note)}`),
  );
  return list('Notes', items);
}

function nameOf({ name, disagreements }: ProblemStudy): string {
  return plain(name) + (disagreements.length > 0 ? ' **(disagreement)**' : '');
}

function volumeText({ value, exact, standardError }: Volume): string {
  return exact ? formatNumber(value, 4) : `≈${formatNumber(value, 3)} ± ${formatNumber(standardError, 1)}`;
}

function pointText(y: readonly number[]): string {
  const shown = y.slice(0, MOST_VALUES).map((value) => formatNumber(value));
  return `(${shown.join(', ')}${y.length > MOST_VALUES ? ', …' : ''})`;
}

/** The places of the algorithms of which some cell passes the test. */
function columnsWith({ settings, problems }: Study, test: (cell: Cell) => unknown): number[] {
  return [...settings.algorithms.keys()].filter((a) => problems.some(({ cells }) => test(cells[a])));
}

function problemTable({ problems }: Study): string {
  const measured = problems.some(({ front }) => front?.hypervolume);
  const pointwise = (['points', 'segments'] as const).filter((name) => problems.some(({ front }) => front?.[name]));
  const rows = problems.map((problem) => {
    const { variables, constraints, objectives, front, ideal } = problem;
    const volume = front?.hypervolume;
    return [
      nameOf(problem),
      ...[variables, constraints, objectives, front?.vertices || undefined, front?.facets].map((count) =>
        String(count ?? NONE),
      ),
      ...pointwise.map((name) => String(front?.[name] ?? NONE)),
      ideal ? pointText(ideal) : NONE,
      ...(measured ? [volume ? volumeText(volume) : NONE] : []),
    ];
  });
  const legend = `n variables, m constraints and q objectives, and the exact front${measured ? ' with its hypervolume (HV)' : ''}.`;
  const head = [
    'problem',
    'n',
    'm',
    'q',
    'vertices',
    'facets',
    ...pointwise,
    'ideal point',
    ...(measured ? ['HV'] : []),
  ];
  return section('Problems', legend, head, rows);
}

function countTable(study: Study): string {
  const columns = COUNTS.flatMap(([measure, title, isCounted]) =>
    columnsWith(study, isCounted).map((a) => ({ a, measure, title })),
  ).sort((first, second) => first.a - second.a);
  if (columns.length === 0) return '';
  const rows = study.problems.map((problem) => [
    nameOf(problem),
    ...columns.map(({ a, measure }) => marked(problem.cells[a], problem.cells[a][measure]?.median.toString())),
  ]);
  const legend =
    'NES: efficient extreme points of the feasible set. NNP: their distinct objective vectors, of which only some are ' +
    'vertices of the front. A count at a time-out is what had been found.';
  const head = columns.map(({ a, title }) => `${plain(study.settings.algorithms[a])} ${title}`);
  return section('Efficient points and vertices', legend, ['problem', ...head], rows);
}

function preferredTable(study: Study): string {
  const columns = columnsWith(study, (cell) => cell.preferred);
  if (columns.length === 0) return '';
  const choice = ({ preferred }: Cell): string | undefined =>
    preferred &&
    pointText(preferred.y) + (preferred.distance === undefined ? '' : ` at ${formatNumber(preferred.distance, 4)}`);
  const rows = study.problems.map((problem) => [
    nameOf(problem),
    ...columns.map((a) => marked(problem.cells[a], choice(problem.cells[a]))),
  ]);
  const legend =
    "Each algorithm's point, at its distance from the ideal point: the closest vertex of a front, the point where an " +
    "interior method ends, or a heuristic's best nondominated point in the run with the median distance.";
  const head = ['problem', ...columns.map((a) => plain(study.settings.algorithms[a]))];
  return section('Preferred points', legend, head, rows, head.length);
}

function qualityTable(study: Study): string {
  const measures = ['hypervolumeRatio', 'igdPlus', 'epsilon', 'spread', 'shortfall'] as const;
  const columns = columnsWith(study, (cell) => cell.points);
  const sampled = study.problems.filter(({ cells }) => cells.some((cell) => cell.points));
  const rows = sampled.flatMap((problem) =>
    columns
      .map((a) => problem.cells[a])
      .map((cell) => [
        nameOf(problem),
        plain(cell.algorithm),
        marked(
          cell,
          cell.points &&
            cell.points.median + (cell.segments?.median ? ` and ${counted(cell.segments.median, 'segment')}` : ''),
        ),
        ...measures.map((measure) => summarised(cell, measure) ?? NONE),
        cell.closestDistance ? formatNumber(cell.closestDistance.median, 4) : NONE,
      ]),
  );
  const legend =
    "The HV ratio is 1 at best; the other indicators are 0 at best, and lengths are shares of the objectives' ranges. " +
    'Closest is the least distance of a point from the ideal. ≈ marks an estimate and ≥ a lower bound.';
  const head = ['problem', 'algorithm', 'points', ...measures.map((measure) => TITLES[measure]), 'closest'];
  return section('Quality against the exact front', legend, head, rows, 2);
}

function rankTestTable({ problems }: Study): string {
  const pairOf = ({ algorithms }: RankTest): string => algorithms.map(plain).join(', ');
  const verdict = (test?: RankTest): string => {
    if (!test) return NONE;
    const better = test.p < SIGNIFICANT ? plain(test.algorithms[test.superiority > 0.5 ? 0 : 1]) : 'neither';
    return `${better} (${formatNumber(test.p, 2)})`;
  };
  const rows = problems.flatMap((problem) =>
    [...new Set(problem.rankTests.map(pairOf))].map((pair) => [
      nameOf(problem),
      pair,
      ...TESTED.map((measure) => verdict(problem.rankTests.find((t) => pairOf(t) === pair && t.measure === measure))),
    ]),
  );
  const legend =
    `The better heuristic by a two-sided Wilcoxon rank-sum test at p < ${SIGNIFICANT}, with p in brackets. ` +
    'It is not corrected for the number of tests. Distance is that of the best nondominated point.';
  const head = ['problem', 'pair', ...TESTED.map((measure) => TITLES[measure])];
  return section('Rank tests', legend, head, rows, head.length);
}

function costTable({ problems, settings }: Study, title: string, measure: Measure, legend: string): string {
  const rows = problems.map((problem) => [
    nameOf(problem),
    ...problem.cells.map((cell) => marked(cell, summarised(cell, measure))),
  ]);
  return section(title, legend, ['problem', ...settings.algorithms.map(plain)], rows);
}
