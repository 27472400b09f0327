const section = (text, pages) => ({
  text,
  items: Object.entries(pages).map(([page, title]) => ({ text: title, link: `/${page}` })),
});

/** Every page of the manual, in reading order. */
export const manual = [
  section('Start', {
    'first-problem': 'A first problem',
    concepts: 'The concepts',
    bensolve: 'Coming from Bensolve',
  }),
  section('Use', {
    solving: 'Solving',
    integer: 'Integer models',
    select: 'Choosing one solution',
    questions: 'Questions of one model',
    plots: 'Plots and the explorer',
    formats: 'File formats',
    exact: 'Exact proofs',
    'long-runs': 'Long runs',
    cluster: 'Several machines',
    guarantees: 'Guarantees and limits',
  }),
  section('Algorithms', {
    algorithms: 'Which to choose',
    benson: "Benson's algorithm",
    psa: 'Parametric simplex',
    msa: 'Multi-objective simplex',
    interior: 'Interior-point methods',
    heuristics: 'Heuristics',
  }),
  section('Measure', {
    benchmarks: 'Benchmarks',
    generate: 'Test problems',
    compare: 'Comparing algorithms',
    study: 'The study',
  }),
  section('Reference', { cli: 'The command', 'api/': 'The API' }),
  section('Contribute', {
    architecture: 'Architecture',
    'adding-a-solver': 'Adding a solver',
    development: 'Development',
  }),
];
