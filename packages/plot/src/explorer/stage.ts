// The picture in the explorer: layers of SVG and canvas, each redrawn only when what it shows has changed.
import { least } from 'd3-array';
import { figureOf, writeFigure } from '../figure.js';
import { clamp, distance, plus, type Xy } from '../geometry.js';
import { legendOf } from '../legend.js';
import { crowd, marker, markersOf, type Look } from '../markers.js';
import type { Solution } from '../model.js';
import type { View } from '../options.js';
import type { Palette } from '../palette.js';
import { splitLabels, type Key, type Label, type Mark, type Picture, type Setting, type Shape } from '../picture.js';
import { drawSvg, type Layer } from '../svg.js';
import { textWidth } from '../text.js';
import { DRAW } from '../views/views.js';
import { fill, html } from './dom.js';
import { drawHandles } from './handles.js';
import { Painter } from './painter.js';
import type { Session } from './session.js';

/** How near the pointer must be to a solution, in pixels. */
const REACH = 16;

export class Stage {
  readonly element = html('div', { class: 'molp-stage', tabindex: 0, role: 'application' });
  readonly legend = html('div', { class: 'molp-legend' });
  picture?: Picture;
  hovered?: Solution;
  private readonly session: Session;
  private readonly layers = { ground: html('div'), markers: html('div'), choices: html('div'), words: html('div') };
  private readonly painters = { all: new Painter(), kept: new Painter() };
  private drawn?: { view: View; setting: Setting; keys: readonly Key[] };
  private keptDrawn?: readonly Solution[];
  private legendDrawn = '';

  constructor(session: Session) {
    this.session = session;
    const { ground, markers, choices, words } = this.layers;
    this.element.append(ground, this.painters.all.canvas, this.painters.kept.canvas, markers, choices, words);
  }

  update(view: View, setting: Setting): void {
    const old = this.drawn;
    const isSame =
      old?.view === view &&
      Object.entries(setting).every(([key, value]) => old.setting[key as keyof Setting] === value);
    const picture = isSame && this.picture ? this.picture : this.drawPicture(view, setting);
    const { palette, width } = setting;
    this.drawKept(picture, setting);

    const handles = picture.handles && drawHandles(picture.handles, this.session, palette);
    const choices = this.choices(picture, palette);
    const marks = [...(handles?.shapes ?? []), ...choices.marks, ...this.hover(picture, palette)];
    show(this.layers.choices, { ...picture, frames: [], marks }, palette);
    const keys = [...(this.drawn?.keys ?? []), ...choices.keys, ...(handles?.keys ?? [])];
    const legend = JSON.stringify([keys, width]);
    if (legend !== this.legendDrawn) show(this.legend, legendOf(keys, width, palette), palette);
    this.legendDrawn = legend;
  }

  /** The solution under the pointer. Those that the limits leave come first. */
  solutionAt(pointer: Xy): Solution | undefined {
    const { picture, session } = this;
    if (!picture) return undefined;
    const gapTo =
      picture.distanceFrom?.(pointer) ??
      ((solution: Solution) => Math.min(...picture.place(solution).map((at) => distance(at, pointer))));
    const nearest = (among: readonly Solution[]): Solution | undefined => {
      const found = least(among, gapTo);
      return found && gapTo(found) <= REACH ? found : undefined;
    };
    return nearest(session.outcome.kept) ?? (session.isNarrowed ? nearest(session.model.solutions) : undefined);
  }

  /** What is on the stage with the choices made, as an SVG file in the given colours. */
  figure(palette: Palette): string {
    if (!this.drawn) return '';
    const { view, setting } = this.drawn;
    const picture = DRAW[view]({ ...setting, palette, draft: false });
    const frame = { width: setting.width, palette };
    return writeFigure(document, figureOf(setting.model, [picture], frame, this.choices(picture, palette)));
  }

  destroy(): void {
    for (const painter of Object.values(this.painters)) painter.stop();
  }

  private drawPicture(view: View, setting: Setting): Picture {
    const { model, palette } = setting;
    const picture = (this.picture = DRAW[view](setting));
    const markers = markersOf(model, picture, palette);
    this.drawn = { view, setting, keys: [...picture.keys, ...markers.keys] };
    this.keptDrawn = undefined;
    this.element.style.height = `${picture.height}px`;
    show(this.layers.ground, { ...picture, marks: picture.ground }, palette);
    this.painters.all.paint(picture, [...picture.bulk, ...markers.bulk]);
    const { lines, words } = splitLabels(picture);
    show(this.layers.markers, { ...picture, frames: [], marks: [...lines, ...markers.top] }, palette);
    show(this.layers.words, { ...picture, frames: [], marks: words }, palette);
    return picture;
  }

  /** Under limits the whole fades, and the solutions that are left are drawn again over it. */
  private drawKept(picture: Picture, { model, palette }: Setting): void {
    const { kept } = this.session.outcome;
    if (kept === this.keptDrawn) return;
    this.keptDrawn = kept;
    const fades = this.session.isNarrowed && !(picture.handles && 'frame' in picture.handles);
    this.painters.all.canvas.classList.toggle('molp-faded', fades);
    this.painters.kept.paint(picture, fades ? keptShapes(picture, kept, palette, model.subject.pointwise) : []);
  }

  private choices(picture: Picture, palette: Palette): { marks: Mark[]; keys: Key[] } {
    const { pins, picked, outcome } = this.session;
    const { paper } = palette;
    const bestLook: Look = { kind: 'dots', radius: 6, fill: palette.best, stroke: paper, width: 1.5 };
    const pickLook: Look = { ...bestLook, fill: palette.ink };
    const pinLook: Look = { ...bestLook, symbol: 'triangle', fill: palette.path };
    const names = pins.flatMap(({ name, solution }): Label[] =>
      picture
        .place(solution)
        .slice(-1)
        .map((at) => {
          return {
            kind: 'label',
            at: plus(at, [14, 9]),
            text: name,
            fill: palette.path,
            size: 12,
            bold: true,
            halo: paper,
          };
        }),
    );
    return {
      marks: [
        ...pins.flatMap(({ solution }) => marker(picture, solution, pinLook, paper)),
        ...(outcome.best ? marker(picture, outcome.best, bestLook, paper) : []),
        ...(picked ? marker(picture, picked, pickLook, paper) : []),
        ...names,
      ],
      keys: [
        { text: 'Best for your aims', look: bestLook },
        ...(picked ? [{ text: 'Selected', look: pickLook }] : []),
        ...(pins.length > 0 ? [{ text: 'Pinned', look: pinLook }] : []),
      ],
    };
  }

  private hover(picture: Picture, { ink, paper }: Palette): Mark[] {
    const { hovered } = this;
    const last = hovered && picture.place(hovered).at(-1);
    if (!hovered || !last) return [];
    const half = textWidth(hovered.label, 12) / 2 + 6;
    const at: Xy = [clamp(last[0], half, picture.width - half), last[1] + (last[1] < 30 ? 20 : -18)];
    return [
      ...marker(picture, hovered, { kind: 'dots', radius: 5, stroke: ink, width: 1.5 }, paper),
      { kind: 'label', at, text: hovered.label, fill: ink, size: 12, bold: true, halo: paper },
    ];
  }
}

/** In batches that are made only as they are painted, since a drag may discard the rest. */
function* keptShapes(
  picture: Picture,
  kept: readonly Solution[],
  palette: Palette,
  pointwise: boolean,
): Generator<Shape> {
  const isOfFront = ({ parts, unproved }: Solution): boolean => !unproved && (pointwise || parts !== undefined);
  for (const [colour, some] of [
    [palette.front, kept.filter(isOfFront)],
    [palette.sample, kept.filter((solution) => !isOfFront(solution))],
  ] as const) {
    const batches = Math.ceil((some.length * Math.max(1, picture.frames.length, picture.joined ? 10 : 1)) / 8000);
    for (let b = 0; b < batches; b++) {
      yield crowd(
        picture,
        some.filter((_, i) => i % batches === b),
        colour,
        some.length,
      );
    }
  }
}

function show(holder: Element, layer: Layer, palette: Palette): void {
  fill(holder, drawSvg(document, layer, [layer], palette));
}
