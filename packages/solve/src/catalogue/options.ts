// The options of `solve`, one row each. The command's help and the playground show them in this order.

/** The type of each kind of value. The solver that takes an option checks its range. */
interface Values {
  boolean: boolean;
  /** At least 0. */
  amount: number;
  /** At least 0, and may be written as a percentage. */
  share: number;
  /** From 0 to 1, and may be written as a percentage. */
  chance: number;
  /** Above 0 and below 1, and may be written as `2/3`. */
  fraction: number;
  /** A whole number of at least 0. */
  whole: number;
  /** A whole number of at least 1. */
  count: number;
  /** A number for each objective, in order or by name. */
  priorities: readonly number[] | Readonly<Record<string, number>>;
  matrix: readonly (readonly number[])[];
  /** A function or an object, which only a program can give. */
  program: never;
}

export type ValueKind = keyof Values;

export interface OptionRow {
  /** A kind of value, or the words to choose from. */
  readonly value: ValueKind | readonly string[];
  /** The flag that gives the value as it is typed. It has the option's name. */
  readonly flag?: { readonly usage: string; readonly help: string };
  /** Where the playground offers the option. */
  readonly field?: { readonly label: string; readonly placeholder?: string };
}

export const OPTIONS = {
  all: {
    value: 'boolean',
    flag: { usage: '--all', help: 'every best trade-off of an integer model, and not only those of its convex hull' },
    field: { label: 'All: every best trade-off of an integer model' },
  },
  points: {
    value: 'count',
    flag: { usage: '--points <count>', help: 'at most this many well-spread efficient points, with a proved gap' },
    field: { label: 'Points', placeholder: 'off' },
  },
  eps: {
    value: 'amount',
    flag: {
      usage: '--eps <amount>',
      help: 'stop when nothing beats the answer by more than this in every objective (default: 0, the exact front)',
    },
  },
  gap: {
    value: 'share',
    flag: { usage: '--gap <share>', help: "the same, as a share of each objective's range: 0.01 or 1%" },
    field: { label: 'Gap, %', placeholder: '0' },
  },
  duals: { value: 'boolean' },
  onVertex: { value: 'program' },

  threads: {
    value: 'count',
    flag: { usage: '--threads <count>', help: 'the most threads to use (default: one a core, up to 8)' },
    field: { label: 'Threads', placeholder: 'auto' },
  },
  resume: { value: 'program' },
  onCheckpoint: { value: 'program' },
  checkpointSeconds: { value: 'amount' },
  pool: { value: 'program' },

  exact: {
    value: 'boolean',
    flag: { usage: '--exact', help: "prove the answer in rational arithmetic, taking the file's decimals as they are" },
  },
  certificate: { value: 'boolean' },
  from: { value: 'program' },

  engine: {
    value: ['auto', 'simplex', 'highs'],
    flag: { usage: '--engine <name>', help: 'what solves the LPs (default: auto)' },
  },

  faces: { value: 'boolean', flag: { usage: '--faces', help: 'also find the maximal efficient faces' } },
  start: { value: 'program' },

  crossover: { value: 'boolean', flag: { usage: '--crossover', help: 'end on a corner of the feasible set' } },
  stepFactor: {
    value: 'fraction',
    flag: {
      usage: '--step-factor <share>',
      help: 'the share of the way to the boundary that a step goes (default: 2/3)',
    },
  },
  tolerance: {
    value: 'fraction',
    flag: { usage: '--tolerance <share>', help: 'how near the front the iterations end (default: 1e-8)' },
  },
  maxIterations: {
    value: 'count',
    flag: { usage: '--max-iterations <count>', help: 'the most iterations before the clean-up (default: 500)' },
  },
  priorities: {
    value: 'priorities',
    flag: {
      usage: '--priorities <list>',
      help: 'how much each objective matters: 3,1 or cost=3,risk=1 (default: equal)',
    },
    field: { label: 'Priorities' },
  },
  comparisons: {
    value: 'matrix',
    flag: { usage: '--comparisons <matrix>', help: 'or pairwise comparisons from 1/9 to 9, row by row: "1,3; 1/3,1"' },
  },
  zigzagCure: {
    value: 'boolean',
    flag: { usage: '--no-zigzag-cure', help: 'stretch every step to the boundary, even if the path zigzags' },
  },
  decisionMaker: { value: 'program' },
  utility: { value: 'program' },

  seed: {
    value: 'whole',
    flag: { usage: '--seed <number>', help: 'the same seed gives the same sample (default: 1)' },
    field: { label: 'Seed', placeholder: '1' },
  },
  population: {
    value: 'count',
    flag: {
      usage: '--population <size>',
      help: 'the solutions in a generation (default: 100 for nsga2, 50 for moppa)',
    },
  },
  generations: {
    value: 'whole',
    flag: { usage: '--generations <count>', help: 'how many to breed (default: 200)' },
  },
  mutationRate: {
    value: 'chance',
    flag: {
      usage: '--mutation-rate <chance>',
      help: 'the chance that a variable is changed (default: 1 over their number)',
    },
  },
  constraintHandling: {
    value: ['repair', 'penalty'],
    flag: { usage: '--constraint-handling <method>', help: 'for a child that breaks a row (default: repair)' },
  },
  penalty: {
    value: 'amount',
    flag: { usage: '--penalty <factor>', help: 'the K of the penalty method (default: 1e6)' },
  },
  preset: {
    value: ['thesis'],
    flag: { usage: '--preset <name>', help: "the settings and the penalty method of Nyiam's thesis" },
  },
  crossoverRate: {
    value: 'chance',
    flag: { usage: '--crossover-rate <chance>', help: 'the chance that a child has two parents (default: 0.9)' },
  },
  runners: {
    value: 'count',
    flag: { usage: '--runners <count>', help: 'the most runners that a plant sends (default: 5)' },
  },
  tournament: {
    value: ['dominance', 'fitness'],
    flag: { usage: '--tournament <rule>', help: 'what decides first between two plants (default: dominance)' },
  },

  timeLimit: {
    value: 'amount',
    flag: { usage: '--time-limit <seconds>', help: 'stop after this long, with what was found' },
    field: { label: 'Time limit, s', placeholder: 'none' },
  },
  memoryLimit: {
    value: 'amount',
    flag: { usage: '--memory-limit <MB>', help: 'stop in time to stay within this much memory, with what was found' },
  },
  solutions: { value: 'boolean', flag: { usage: '--no-solutions', help: "leave out the variables' values" } },
  relax: {
    value: 'boolean',
    flag: { usage: '--relax', help: 'treat integer variables as continuous' },
    field: { label: 'Relax: treat integer variables as continuous' },
  },
  signal: { value: 'program' },
  onProgress: { value: 'program' },
} as const satisfies Record<string, OptionRow>;

export type OptionName = keyof typeof OPTIONS;

type Typed<Value> = Value extends ValueKind ? Values[Value] : Value extends readonly (infer Word)[] ? Word : never;
export type ValueOf<Name extends OptionName> = Typed<(typeof OPTIONS)[Name]['value']>;

/** The values of the options that have a `flag`, or a `field`. */
export type ValuesWith<Part extends 'flag' | 'field'> = {
  readonly [Name in OptionName as Part extends keyof (typeof OPTIONS)[Name] ? Name : never]?: ValueOf<Name>;
};
