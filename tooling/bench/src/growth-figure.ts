// Time and memory against the size of the front, side by side, as the text of an SVG file.
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';

export interface Measure {
  readonly family: string;
  readonly size: number;
  readonly seconds: number;
  readonly megabytes: number;
}

const [WIDTH, HEIGHT] = [360, 280];
const COLOURS = ['#2f7fd0', '#c27400'];

export function growthFigure(measures: readonly Measure[]): string {
  const { document } = parseHTML('<!doctype html><html><body></body></html>');
  const panel = (figure: 'seconds' | 'megabytes', at: number): string => {
    const place = { x: 'size', y: figure, z: 'family' };
    const plot = Plot.plot({
      document,
      width: WIDTH,
      height: HEIGHT,
      marginTop: 28,
      marginBottom: 40,
      x: { type: 'log', label: 'vertices and facets', grid: true, ticks: 4, nice: true },
      y: { type: 'log', label: figure, grid: true, ticks: 6, tickFormat: '~f', nice: true },
      color: { range: COLOURS },
      marks: [
        Plot.line(measures, { ...place, stroke: 'family', marker: 'circle' }),
        Plot.text(
          measures,
          Plot.selectLast({ ...place, text: 'family', fill: 'family', textAnchor: 'end', dx: -8, dy: -6 }),
        ),
      ],
    });
    return `<g transform="translate(${at})">${plot.outerHTML}</g>`;
  };
  const head = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${2 * WIDTH} ${HEIGHT}" color="#222">`;
  return `${head}<rect width="100%" height="100%" rx="8" fill="#fff"/>${panel('seconds', 0)}${panel('megabytes', WIDTH)}</svg>\n`;
}
