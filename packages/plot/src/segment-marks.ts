// The segments of a mixed-integer front, in any view.
import type { Segment } from '@molp/core-model';
import { transpose } from 'd3-array';
import { clamp, type Xy } from './geometry.js';
import type { Palette } from './palette.js';
import type { Key, Picture, Shape } from './picture.js';

/**
 * A line from end to end, with a full dot at a closed end and a hollow one at an open end. Where a solution is a line,
 * a segment is the band between its ends, and an open end is dashed.
 */
export function segmentMarks(
  segments: readonly Segment[],
  picture: Picture,
  palette: Palette,
): { shapes: Shape[]; keys: Key[] } {
  const { joined, markerScale = 1 } = picture;
  const placed = segments
    .map(({ from, to, open }) => ({
      open,
      unproved: from.unproved ?? to.unproved,
      ends: [picture.place(from), picture.place(to)],
    }))
    .filter(({ ends }) => ends.every((places) => places.length > 0));
  const [shapes, keys]: [Shape[], Key[]] = [[], []];

  for (const isProved of [true, false]) {
    const some = placed.filter(({ unproved }) => !unproved === isProved).map(({ ends }) => ends);
    if (some.length === 0) continue;
    const colour = isProved ? palette.front : palette.sample;
    const look = joined
      ? ({ kind: 'polygons', fill: colour, opacity: 0.25 } as const)
      : ({ kind: 'lines', stroke: colour, width: 2.2, dash: isProved ? undefined : '5 3' } as const);
    shapes.push({
      ...look,
      paths: some.flatMap(([from, to]) => (joined ? [[...from, ...to.toReversed()]] : transpose<Xy>([from, to]))),
    });
    keys.push({ text: isProved ? 'Segment' : 'Segment, not proved efficient', look });
  }

  const radius = clamp(14 / placed.length ** 0.33, 2, 3.6) * markerScale;
  // Closed ends come last, so that an open one nearby does not hide them.
  for (const isOpen of [true, false]) {
    const places = placed.flatMap(({ ends, open }) => ends.filter((_, e) => open[e] === isOpen));
    if (places.length === 0) continue;
    const line = { kind: 'lines', stroke: palette.front, width: 1, dash: isOpen ? '6 4' : undefined } as const;
    const dot = isOpen
      ? ({ kind: 'dots', radius, fill: palette.paper, stroke: palette.front, width: 1.4 } as const)
      : ({ kind: 'dots', radius: 0.7 * radius, fill: palette.front } as const);
    shapes.push(joined ? { ...line, paths: places } : { ...dot, at: places.flat() });
    if (isOpen) keys.push({ text: 'Open end', look: joined ? line : dot });
  }
  return { shapes, keys };
}
