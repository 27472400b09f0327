// Which doubts are worth exact arithmetic, and how much of it.
import type { Problem, Result } from '@molp/core-model';
import { idealPoint } from '@molp/selection';

/** Exact arithmetic may spend on a doubt so many seconds, plus a multiple of what floating point took. */
const BUDGET = { slight: { seconds: 1, multiple: 1 }, grave: { seconds: 10, multiple: 20 } };
/** A slight doubt is left standing in a problem with more entries than this, or a front with more vertices. */
const MOST_ENTRIES = 5000;
const MOST_VERTICES = 2000;
/** A decimal of more digits than this was rounded to fit a double. */
const MOST_DIGITS = 15;
/** A slight doubt about an integer hull is left standing unless an objective has costs this many times apart. */
const PENALTY = 1e4;

/** A grave doubt may stand only in an answer that does not claim to be whole. */
export function mustBeSettled(answer: Result): boolean {
  return answer.doubt?.grave === true && isWhole(answer);
}

export function isWorthSettling(problem: Problem, answer: Result): boolean {
  const entries = problem.A.value.length + problem.C.value.length;
  if (answer.integerHull && !hasPenalty(problem)) return false;
  return (
    isWhole(answer) && entries <= MOST_ENTRIES && answer.vertices.length <= MOST_VERTICES && !hasRoundedData(problem)
  );
}

/** Whether an answer is the hull of a pure integer model whose front has an end, so that all its points can be listed. */
export function hasListableFront({ variables, cone }: Problem, answer: Result): boolean {
  return !cone && variables.every(({ integer }) => integer) && answer.integerHull === true && !!idealPoint(answer);
}

export function secondsFor({ doubt, stats }: Result): number {
  const { seconds, multiple } = BUDGET[doubt?.grave ? 'grave' : 'slight'];
  return seconds + multiple * stats.seconds;
}

function isWhole({ status }: Result): boolean {
  return status !== 'approximate' && status !== 'partial';
}

/** The search for integers copes with a big M or a wide bound by itself. Only the hull's tolerances hide vertices. */
function hasPenalty({ C }: Problem): boolean {
  const [least, most] = [Infinity, 0].map((start) => new Float64Array(C.rows).fill(start));
  C.index.forEach((k, p) => {
    least[k] = Math.min(least[k], Math.abs(C.value[p]) || Infinity);
    most[k] = Math.max(most[k], Math.abs(C.value[p]));
  });
  return most.some((cost, k) => cost > PENALTY * least[k]);
}

/** Exact arithmetic would take the rounding in such data for features of the front. */
function hasRoundedData({ A, C, variables, constraints, cone }: Problem): boolean {
  const isRounded = (value: number): boolean => Number(value.toPrecision(MOST_DIGITS)) !== value;
  return (
    [A.value, C.value, ...(cone?.vectors ?? [])].some((numbers) => numbers.some(isRounded)) ||
    [...variables, ...constraints].some(({ lower, upper }) => isRounded(lower) || isRounded(upper))
  );
}
