// Seeded small models, and engines that stop or search loosely.
import { fromMatrices, type LpEngine, type LpModel, type Problem, type SearchLimits } from '@molp/core-model';

interface Shape {
  readonly objectives: number;
  readonly integers: number;
  readonly continuous: number;
  /** The upper bound of the integer variables. */
  readonly most?: number;
}

/** Packing rows and small whole costs that pull against each other, so that ties are common. */
export function randomModel(seed: number, { objectives, integers, continuous, most = 1 }: Shape): Problem {
  let state = 7919 * seed + 13;
  const draw = (low: number, high: number): number => {
    state = (state * 48271) % 2147483647;
    return low + (state % (high - low + 1));
  };
  const integer = Array.from({ length: integers + continuous }, (_, j) => j < integers);
  const sense = Array.from({ length: objectives }, () => (draw(0, 1) ? ('min' as const) : ('max' as const)));
  const pull = integer.map(() => draw(0, objectives - 1));
  const C = sense.map((each, k) =>
    pull.map((best, j) => (each === 'min' ? 1 : -1) * (best === k ? -1 : 1) * draw(0, integer[j] ? 9 : 4) + 0),
  );
  const A = [0, 1].map(() => integer.map(() => draw(-1, 5)));
  const upper = integer.map((whole) => (whole ? most : draw(1, 2)));
  return fromMatrices({
    C,
    A,
    b: A.map(() => draw(6, 14)),
    upper,
    integer,
    sense,
    constants: sense.map(() => draw(-5, 5)),
  });
}

/** Objective values with every objective minimised. */
export function minimised({ objectives }: Problem, y: readonly number[]): number[] {
  return y.map((value, k) => (objectives[k].sense === 'min' ? value : -value));
}

function wrapped(engine: LpEngine, change: (model: LpModel) => Partial<LpModel>): LpEngine {
  return {
    name: engine.name,
    solvesIntegers: true,
    load(program) {
      const model = engine.load(program);
      if (!program.integer) return model;
      const changes = change(model);
      return new Proxy(model, {
        get(target, name) {
          const member: unknown = Reflect.get(name in changes ? changes : target, name);
          return typeof member === 'function' ? (member.bind(target) as unknown) : member;
        },
      });
    },
  };
}

/** Options that stop a run in the integer program after so many, which has then found its optimum as an incumbent. */
export function stoppedAfter(engine: LpEngine, programs: number): { engine: LpEngine; signal: AbortSignal } {
  const controller = new AbortController();
  const stopping = wrapped(engine, (model) => {
    let found = false;
    return {
      solve() {
        const status = model.solve();
        found = status === 'optimal';
        if (programs-- > 0) return status;
        controller.abort();
        return 'paused';
      },
      readIncumbent: (x) => found && (model.readSolution(x), true),
    };
  });
  return { engine: stopping, signal: controller.signal };
}

/** An engine that heeds cutoffs, and whose bounds are as weak as the limits of its search allow. */
export function withWeakBounds(engine: LpEngine): LpEngine {
  return wrapped(engine, (model) => {
    let objectives: Problem['C'];
    let weights: Float64Array;
    let next: SearchLimits = {};
    let bound = -Infinity;
    return {
      setObjectives: (given) => model.setObjectives((objectives = given)),
      setWeights: (given) => model.setWeights((weights = given.slice())),
      limitSearch: (limits) => void (next = limits),
      readBound: () => bound,
      solve() {
        const { cutoff = Infinity, gap = 0, relativeGap = 0 } = next;
        next = {};
        const status = model.solve();
        if (status !== 'optimal') return status;
        const { columns, start, index, value } = objectives;
        const x = new Float64Array(columns);
        model.readSolution(x);
        let cost = 0;
        for (let j = 0; j < columns; j++)
          for (let p = start[j]; p < start[j + 1]; p++) cost += weights[index[p]] * value[p] * x[j];
        bound = cost - Math.max(gap, relativeGap * Math.abs(cost));
        return cost > cutoff ? 'infeasible' : status;
      },
    };
  });
}

export type Line = readonly [readonly number[], readonly number[]];

export function between([from, to]: Line, share: number): number[] {
  return from.map((value, k) => value + share * (to[k] - value));
}

/** The edges of the slices of a model with two objectives, minimised. A single vertex is a line of no length. */
export function edgesOf(problem: Problem, slices: readonly (readonly (readonly number[])[])[]): Line[] {
  return slices.flatMap((slice) => {
    const vertices = slice.map((y) => minimised(problem, y)).sort((a, b) => a[0] - b[0]);
    return vertices.map((y, v): Line => [y, vertices[v + 1] ?? y]);
  });
}

/** How many times the direction the best point of some lines is worse than `y`, in its worst objective. */
export function shortfall(lines: readonly Line[], y: readonly number[], direction = y.map(() => 1)): number {
  const misses = (point: readonly number[]): number[] => point.map((value, k) => (value - y[k]) / direction[k]);
  return lines.reduce((least, line) => {
    const [from, to] = line.map(misses);
    const crossing = (from[1] - from[0]) / (to[0] - from[0] - to[1] + from[1]) || 0;
    const shares = [0, 1, Math.min(1, Math.max(0, crossing))];
    return Math.min(least, ...shares.map((share) => Math.max(...between([from, to], share))));
  }, Infinity);
}

/** Whether some lines hold a point that is as good as `y` in one objective and clearly better in the other. */
export function isDominated(lines: readonly Line[], y: readonly number[]): boolean {
  return [0, 1].some((k) => shortfall(lines, y.with(k, y[k] - 1e-3)) <= 1e-7);
}
