// The flags that ask for a picture. What draws it is loaded only if they are given.
import { extname } from 'node:path';
import type { View } from '@molp/plot';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { writablePath } from '../common/arguments.js';

const VIEWS = ['front', 'weights', 'parallel', 'pairs', 'region'] as const satisfies readonly View[];

export interface PlotFlags {
  readonly plot?: readonly string[];
  readonly plotView?: View;
}

export function addPlotFlags(command: Command): void {
  command
    .optionsGroup('Pictures:')
    .option('--plot <file>', 'also write a page to explore (.html) or a figure (.svg); may be repeated', plotFiles)
    .addOption(new Option('--plot-view <name>', 'what the figure shows, or the page opens with').choices(VIEWS));
}

export function plotFiles(path: string, earlier: readonly string[] = []): string[] {
  if (!['.html', '.htm', '.svg'].includes(extname(path).toLowerCase())) {
    throw new InvalidArgumentError('Expected a name that ends in .html or .svg.');
  }
  return [...earlier, writablePath(path)];
}

export function isSvg(path: string): boolean {
  return extname(path).toLowerCase() === '.svg';
}
