// The aims and limits as sliders and number fields.
import { betterWay, formatValue, type Axis } from '../axes.js';
import { counted, formatNumber } from '../text.js';
import { button, fill, html } from './dom.js';
import { tidy, type Session } from './session.js';

const STEPS = 200;

export interface Part {
  readonly element: HTMLElement;
  update(): void;
}

export function controlsOf(session: Session): Part {
  const { axes, subject, solutions } = session.model;
  const rows = axes.map((axis, k): Part => {
    const aim = wishOf(
      axis,
      'Aim',
      () => session.wishes.aims[k],
      (value) => session.setAim(k, value ?? axis.best),
    );
    const limit = wishOf(
      axis,
      axis.sign > 0 ? 'At most' : 'At least',
      () => session.wishes.limits[k],
      (value) => session.setLimit(k, value),
    );
    const value = html('b', { title: 'In the best solution' });
    const name = html('span', { class: 'molp-name', title: axis.name }, axis.name);
    const head = html(
      'div',
      { class: 'molp-head' },
      name,
      html('small', {}, subject.hasCone || axis.name.length > 14 ? axis.sense : betterWay(axis)),
      value,
    );
    return {
      element: html('div', { class: 'molp-objective' }, head, aim.element, limit.element),
      update() {
        const { best } = session.outcome;
        fill(value, best ? formatValue(axis, best.y[k]) : '–');
        aim.update();
        limit.update();
      },
    };
  });
  const count = html('p', { class: 'molp-hint' });
  const element = html(
    'section',
    { class: 'molp-card', 'aria-label': 'Aims and limits' },
    html(
      'div',
      { class: 'molp-bar' },
      html('h3', {}, 'Aims and limits'),
      button('Reset', () => session.reset()),
    ),
    html('div', { class: 'molp-scroll molp-objectives' }, ...rows.map((row) => row.element)),
    count,
  );
  const listed =
    solutions.length === subject.vertices.length && subject.noun === 'Vertex'
      ? counted(solutions.length, 'vertex', 'vertices')
      : counted(solutions.length, 'point') +
        (subject.segments.length > 0 ? ', counting the closed ends of segments,' : '');
  return {
    element,
    update() {
      for (const row of rows) row.update();
      fill(count, `${formatNumber(session.outcome.kept.length, 15)} of ${listed} within the limits`);
    },
  };
}

/** A slider with a number field. A limit is unset at the slider's bad end, and by an empty field. */
function wishOf(axis: Axis, label: string, read: () => number | undefined, write: (value?: number) => void): Part {
  const isAim = label === 'Aim';
  const [low, high] = [Math.min(axis.best, axis.worst), Math.max(axis.best, axis.worst)];
  const name = `${axis.name}: ${label.toLowerCase()}`;
  const slider = html('input', { type: 'range', min: 0, max: STEPS, 'aria-label': name });
  const field = html('input', {
    type: 'number',
    step: 'any',
    placeholder: isAim ? '' : 'any',
    'aria-label': `${name}, value`,
  });
  slider.disabled = low === high;
  slider.addEventListener('input', () => {
    const value = tidy(axis, low + (slider.valueAsNumber / STEPS) * (high - low));
    write(isAim || value !== axis.worst ? value : undefined);
  });
  let isTyping = false;
  field.addEventListener('input', () => {
    isTyping = true;
    if (!field.validity.badInput) write(Number.isFinite(field.valueAsNumber) ? field.valueAsNumber : undefined);
  });
  const update = (): void => {
    const value = read();
    const text = value === undefined ? undefined : formatValue(axis, value);
    slider.value = String(Math.round((STEPS * ((value ?? axis.worst) - low)) / (high - low || 1)));
    slider.setAttribute('aria-valuetext', text ?? 'no limit');
    if (!isTyping) field.value = text?.replaceAll(',', '').replaceAll('−', '-') ?? '';
  };
  field.addEventListener('blur', () => {
    isTyping = false;
    update();
  });
  return {
    element: html(
      'div',
      { class: `molp-wish ${isAim ? 'molp-aim' : 'molp-limit'}` },
      html('span', {}, label),
      slider,
      field,
    ),
    update,
  };
}
