// The stage with what surrounds it: the choice of view, the legend and a word on what to do.
import { clamp } from '../geometry.js';
import type { View } from '../options.js';
import { PALETTES, type Palette } from '../palette.js';
import { HOME_CAMERA } from '../views/cube.js';
import { button, download, fill, html } from './dom.js';
import { listen } from './gestures.js';
import type { Session } from './session.js';
import { Stage } from './stage.js';

const NAMES: Record<View, string> = {
  front: 'Front',
  weights: 'Weights',
  parallel: 'Parallel',
  pairs: 'Pairs',
  region: 'Region',
};
const HINTS: Record<View | 'surface', string> = {
  front: 'Drag the aim, or a limit in from the edge. Click a point to see it.',
  surface: 'Drag, or press Shift and an arrow key, to turn the surface. Click a point to see it.',
  weights: 'Click a cell to see its vertex.',
  parallel: 'Drag along an axis to brush a range, or drag an aim or a limit. Click a line to see it.',
  pairs: 'Click a point to see it in every panel.',
  region: 'Click a corner or a point to see it.',
};
const KEYS = 'Arrow keys step through the solutions, P pins one, and Escape returns to the best.';
/** The least width of a panel of the pairs that are shown at first. */
const PANEL = 84;

export interface ViewerPart {
  readonly element: HTMLElement;
  update(palette: Palette): void;
  destroy(): void;
}

export function viewerOf(session: Session, views: readonly View[], first: View, redraw: () => void): ViewerPart {
  const { model } = session;
  const stage = new Stage(session);
  let view = first;
  let camera = HOME_CAMERA;
  let draft = false;
  let paired: readonly number[] | undefined;
  const canTurn = (): boolean => view === 'front' && model.axes.length === 3;
  listen(stage, session, {
    canTurn,
    redraw,
    turn(yaw, pitch) {
      camera = { yaw: camera.yaw + yaw, pitch: clamp(camera.pitch + pitch, -85, 85) };
      draft = true;
      redraw();
    },
    settle() {
      draft = false;
      redraw();
    },
  });

  const tabs = views.map((each) =>
    button(NAMES[each], () => {
      view = each;
      redraw();
    }),
  );
  const boxes = model.axes.map(() => html('input', { type: 'checkbox' }));
  const chooser = html(
    'div',
    { class: 'molp-chooser', role: 'group', 'aria-label': 'Objectives to pair' },
    ...boxes.map((box, k) => html('label', {}, box, html('span', {}, model.axes[k].name))),
  );
  chooser.addEventListener('change', () => {
    const checked = boxes.flatMap((box, k) => (box.checked ? [k] : []));
    if (checked.length >= 2) paired = checked;
    redraw();
  });
  const save = button('Save SVG', () => download(`${view}.svg`, 'image/svg+xml', stage.figure(PALETTES.light)));
  const hint = html('p', { class: 'molp-hint' });
  const element = html(
    'section',
    { class: 'molp-viewer', 'aria-label': 'Picture' },
    html(
      'div',
      { class: 'molp-bar' },
      html('div', { class: 'molp-tabs', role: 'group', 'aria-label': 'View' }, ...tabs),
      save,
    ),
    chooser,
    stage.element,
    stage.legend,
    hint,
  );

  return {
    element,
    destroy: () => stage.destroy(),
    update(palette) {
      const width = stage.element.clientWidth;
      tabs.forEach((tab, i) => tab.setAttribute('aria-pressed', String(views[i] === view)));
      chooser.hidden = view !== 'pairs' || model.axes.length < 3;
      // An element that is not displayed has no width yet.
      if (width < 100) return;
      if (view === 'pairs')
        paired ??= [...model.axes.keys()].slice(0, clamp(Math.floor((width - 60) / PANEL) + 1, 2, 6));
      boxes.forEach((box, k) => {
        box.checked = paired?.includes(k) ?? false;
        box.disabled = box.checked && paired?.length === 2;
      });
      const isSquare = canTurn() || view === 'weights' || view === 'pairs';
      const height = Math.round(clamp(width * (isSquare ? 0.95 : 0.6), 340, isSquare ? 560 : 520));
      stage.update(view, { model, palette, width, height, camera, draft, paired });
      const words = [stage.picture?.note, HINTS[canTurn() ? 'surface' : view], KEYS].join(' ').trim();
      if (hint.textContent !== words) fill(hint, words);
      stage.element.setAttribute('aria-label', `${NAMES[view]}. ${KEYS}`);
      stage.element.classList.toggle('molp-draggable', canTurn() || stage.picture?.handles !== undefined);
    },
  };
}
