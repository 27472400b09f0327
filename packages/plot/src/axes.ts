// The objectives as axes: their spans, their ticks, and how their values are written.
import type { Sense } from '@molp/core-model';
import { extent, ticks } from 'd3-array';
import { clamp, type Vector, type Xy } from './geometry.js';
import type { Subject } from './subject.js';
import { fitted, formatNumber, textWidth } from './text.js';

/** A range below this share of the values is rounding noise. */
const NO_RANGE = 1e-13;
/** How far an endless edge is followed, as a share of the ranges. */
const RAY_SHARE = 0.4;

export interface Axis {
  readonly name: string;
  readonly sense: Sense;
  /** 1 if lower is better, else -1. */
  readonly sign: number;
  /** The extremes on the front, with a stretch of any endless edge. They are equal if the objective is constant. */
  readonly best: number;
  readonly worst: number;
  /** The distance between those two, or a stand-in if that is 0. */
  readonly unit: number;
  /** The least and the greatest value of all that is drawn. They always differ. */
  readonly span: Xy;
}

export interface Tick {
  readonly value: number;
  readonly text: string;
}

export function axesOf(subject: Subject): Axis[] {
  const { objectives, vertices, points, segments, preferred, ideal, path, lines, directions } = subject;
  const ends = segments.flatMap(({ from, to }) => [from, to]);
  const others = [...points, ...ends, ...(preferred ? [preferred] : [])].map(({ y }) => y);
  const front = vertices.length > 0 ? vertices.map(({ y }) => y) : others;
  const drawn = [...others, ...path, ...(ideal ? [ideal] : [])];
  const ranges = objectives.map((_, k) => rangeOf(front.map((y) => y[k])));
  const rays = [
    ...directions.filter(({ attainable }) => attainable).map(({ y }) => y),
    ...lines.flatMap(({ y }) => [y, y.map((value) => -value)]),
  ].map((y) => stretchOf(y, ranges));

  return objectives.map(({ name, sense }, k) => {
    const low = rays.reduce((least, ray) => Math.min(least, ranges[k][0] + ray[k]), ranges[k][0]);
    const high = rays.reduce((most, ray) => Math.max(most, ranges[k][1] + ray[k]), ranges[k][1]);
    const span = spanOf([low, high, ...drawn.map((y) => y[k])]);
    const [sign, best, worst] = sense === 'min' ? [1, low, high] : [-1, high, low];
    return { name, sense, sign, best, worst, unit: high - low || span[1] - span[0], span };
  });
}

function rangeOf(values: readonly number[]): Xy {
  const [low = 0, high = 0] = extent(values);
  return high - low > NO_RANGE * Math.max(-low, high) ? [low, high] : [low, low];
}

/** The values' range, widened if it is a point. */
export function spanOf(values: readonly number[]): Xy {
  const [low, high] = rangeOf(values);
  const room = low < high ? 0 : Math.abs(low) / 10 || 1;
  return [low - room, high + room];
}

function stretchOf(direction: Vector, ranges: readonly Xy[]): number[] {
  const lengths = ranges
    .map(([low, high], k) => (high - low) / Math.abs(direction[k]))
    .filter((t) => t > 0 && t < Infinity);
  const length = lengths.length > 0 ? Math.min(...lengths) : Math.max(1, ...ranges.flat().map(Math.abs));
  return direction.map((value) => RAY_SHARE * length * value);
}

export function padded([low, high]: Xy, share: number): Xy {
  return [low - share * (high - low), high + share * (high - low)];
}

/** 0 at the best value and 1 at the worst. */
export function shortfall({ sign, best, unit }: Axis, value: number): number {
  return (sign * (value - best)) / unit;
}

/** Six digits, and more where the objective's values differ only in later ones. */
export function formatValue({ best, unit }: Axis, value: number): string {
  const shared = Math.floor(Math.log10(Math.abs(best) / unit));
  return formatNumber(Math.abs(value) < 1e-11 * unit ? 0 : value, clamp(shared + 5, 6, 15));
}

/** Round values along `pixels` of axis, as many as have `room` each. */
export function ticksOf([low, high]: Xy, pixels: number, room: (text: string) => number): Tick[] {
  const ticksFor = (count: number): Tick[] =>
    ticks(low, high, count).map((value) => ({ value, text: formatNumber(value, 15) }));
  for (let count = 8; count > 1; count--) {
    const found = ticksFor(count);
    const gap = found.length > 1 ? (pixels * (found[1].value - found[0].value)) / (high - low) : pixels;
    if (found.length > 0 && found.every(({ text }) => room(text) <= gap)) return found;
  }
  const few = ticksFor(3);
  return few.length > 0 && pixels > 0 ? [few[few.length >> 1]] : [];
}

export function widestTick(found: readonly Tick[], size: number): number {
  return Math.max(0, ...found.map(({ text }) => textWidth(text, size)));
}

/**
 * The name with an arrow the better way, and that in words if there is room. `rising` tells whether values grow in the
 * direction of reading. Under an ordering cone no single objective has a better way, so only its sense is given.
 */
export function axisTitle(axis: Axis, hasCone: boolean, width: number, size: number, rising = true): string {
  const arrowed = (text: string): string => (hasCone ? text : axis.sign > 0 === rising ? `← ${text}` : `${text} →`);
  const roomBeside = (words: string): number => width - textWidth(arrowed(words), size);
  const words =
    [...(hasCone ? [] : [` (${betterWay(axis)})`]), ` (${axis.sense})`].find(
      (each) => roomBeside(each) >= Math.min(150, textWidth(axis.name, size)),
    ) ?? '';
  return arrowed(fitted(axis.name, roomBeside(words), size) + words);
}

export function betterWay({ sense }: Axis): string {
  return `${sense === 'min' ? 'lower' : 'higher'} is better`;
}
