// From the outcomes of one problem's runs to its part of the study.
import { InputError, type Point, type Result } from '@molp/core-model';
import { indicators } from '@molp/selection';
import { median, min } from 'simple-statistics';
import { caveatsOf } from '../common/caveats.js';
import { disagreements, SAME, type Answer, type Disagreement } from './agreement.js';
import {
  chosenPoint,
  hasExactFacets,
  isExactFront,
  isReference,
  isWholeFront,
  listsExtremePoints,
  sampleOf,
} from './answers.js';
import { cellOf, rankTestsOf } from './cells.js';
import type { PlannedRun, Subject } from './plan.js';
import { pointwiseIndicators, type Yardstick } from './pointwise-indicators.js';
import type { Outcome, RunSettings } from './runs.js';
import type { Measure, ProblemStudy, RunRow, RunStatus } from './study.js';

/** A value that differs from the ideal by less than this share of itself has reached it. */
const ROUNDING = 1e-13;

export function analyse(subject: Subject, find: (settings: RunSettings) => Outcome | undefined): ProblemStudy {
  const { name, file, problem, runs, reference } = subject;
  const outcomes = runs.map(({ settings }) => find(settings));
  const answers = runs.flatMap(({ label }, r): Answer[] =>
    outcomes[r]?.result ? [{ label, result: outcomes[r].result }] : [],
  );
  const sampled = answers.some(({ result }) => sampleOf(result)?.length);
  if (sampled && !answers.some(({ result }) => isReference(result))) {
    const result = find(reference.settings)?.result;
    if (result) answers.push({ label: reference.label, result });
  }
  const hull =
    answers.find(({ result }) => hasExactFacets(result)) ?? answers.find(({ result }) => isExactFront(result));
  const front = answers.find(({ result }) => isWholeFront(result)) ?? hull;
  const ideal = front?.result.ideal ?? answers.find(({ result }) => result.ideal)?.result.ideal;
  const { yardstick, unmeasured } = sampled ? prepare(subject, front?.result) : {};

  const impossible = new Map<string, Disagreement>();
  const rows = runs.map((run, r): RunRow => {
    const result = outcomes[r]?.result;
    const sample = result && sampleOf(result);
    const { beyond, ...quality } = sample && yardstick ? qualityOf(sample, result, yardstick) : { beyond: false };
    if (beyond && front) {
      impossible.set(run.label, {
        algorithms: [run.label, front.label],
        reason: 'a point lies beyond the exact front',
      });
    }
    return {
      ...rowOf(run, outcomes[r]),
      ...(result && { ...countsOf(result), ...choiceOf(result, ideal) }),
      ...quality,
    };
  });
  const byAlgorithm = [...new Set(runs.map(({ label }) => label))].map((label) =>
    rows.filter(({ algorithm }) => algorithm === label),
  );
  return {
    name,
    file,
    variables: problem.variables.length,
    constraints: problem.constraints.length,
    objectives: problem.objectives.length,
    ideal,
    front: front && {
      algorithm: front.label,
      vertices: hull?.result.vertices.length ?? 0,
      facets: hull?.result.facets?.length,
      ...(front.result.pointwise && piecesCounted(front.result)),
      hypervolume: yardstick?.hypervolume,
      referencePoint: yardstick?.referencePoint,
      bounded: yardstick?.bounded,
    },
    unmeasured,
    runs: rows,
    cells: byAlgorithm.map(cellOf),
    rankTests: rankTestsOf(byAlgorithm),
    disagreements: [...disagreements(answers), ...impossible.values()],
  };
}

function prepare({ problem }: Subject, front?: Result): { yardstick?: Yardstick; unmeasured?: string } {
  if (problem.cone) return { unmeasured: 'the problem has an ordering cone' };
  if (front?.pointwise) return { yardstick: pointwiseIndicators(front) };
  if (problem.variables.some(({ integer }) => integer)) return { unmeasured: 'no run gave every nondominated point' };
  if (!front || !hasExactFacets(front)) return { unmeasured: 'no run gave the exact front with its facets' };
  try {
    return { yardstick: indicators(front) };
  } catch (error) {
    if (error instanceof InputError) return { unmeasured: error.reason };
    throw error;
  }
}

export function statusOf({ result, failure }: Outcome): RunStatus {
  if (!result) return failure;
  return result.stoppedBy === 'time-limit' ? 'time-out' : result.status;
}

function rowOf({ label, settings }: PlannedRun, outcome?: Outcome): RunRow {
  const head = { algorithm: label, seed: settings.options.seed as number | undefined, repeat: settings.repeat };
  if (!outcome) return { ...head, status: 'not-run' };
  const ran = { ...head, status: statusOf(outcome), machine: outcome.machine };
  if (!outcome.result) return { ...ran, message: outcome.message };
  const { seconds, lps, pivots } = outcome.result.stats;
  const message = caveatsOf(outcome.result).join('; ') || undefined;
  return { ...ran, message, seconds, megabytes: outcome.megabytes, lps, pivots };
}

function piecesCounted({ points = [], segments = [] }: Result): { points: number; segments: number } {
  return { points: points.length, segments: segments.length };
}

function countsOf(result: Result & { readonly images?: readonly unknown[] }): Partial<RunRow> {
  if (result.pointwise) return { ...piecesCounted(result), gap: result.gap };
  const sample = sampleOf(result);
  if (sample) return { points: sample.length };
  return {
    extremePoints: (listsExtremePoints(result) && result.points?.length) || undefined,
    images: result.images?.length || undefined,
    vertices: result.vertices.length || undefined,
    gap: result.gap,
  };
}

/** Every distance is to the same ideal point, so that they can be compared. */
function choiceOf(result: Result, ideal?: readonly number[]): Partial<RunRow> {
  const chosen = chosenPoint(result);
  if (!chosen || !ideal) return { preferred: chosen?.y };
  const offset = (value: number, k: number): number =>
    Math.abs(value - ideal[k]) > ROUNDING * Math.abs(value) ? value - ideal[k] : 0;
  const distanceOf = ({ y }: Point): number => Math.hypot(...y.map(offset));
  const sample = sampleOf(result);
  const closestDistance = sample?.length ? min(sample.map(distanceOf)) : undefined;
  return { preferred: chosen.y, distance: distanceOf(chosen), closestDistance };
}

function qualityOf(
  sample: readonly Point[],
  { segments }: Result,
  yardstick: Yardstick,
): Partial<RunRow> & { beyond: boolean } {
  if (sample.length === 0) return { hypervolume: 0, hypervolumeRatio: 0, beyond: false };
  const { hypervolume, hypervolumeRatio, igdPlus, epsilon, spread, shortfalls } = yardstick.measure(sample, segments);
  const estimated: Measure[] = [];
  if (!hypervolume.exact) estimated.push('hypervolume');
  if (!hypervolume.exact || !yardstick.hypervolume.exact) estimated.push('hypervolumeRatio');
  if (!epsilon.exact) estimated.push('epsilon');
  return {
    hypervolume: hypervolume.value,
    hypervolumeRatio,
    igdPlus,
    epsilon: epsilon.value,
    spread,
    shortfall: median([...shortfalls]),
    estimated,
    beyond: shortfalls.some((shortfall) => shortfall < -SAME),
  };
}
