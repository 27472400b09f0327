// The choice of an algorithm, with a field for each option that it takes and that the catalogue gives a label.
import type { Algorithm, Problem } from '@molp/solve';
import { optionRows, OPTIONS, rowOf, takes, type OptionRow } from '@molp/solve/internal';
import { h, ref, type Ref, type VNode } from 'vue';
import { field, input, select } from './controls.js';
import type { Settings } from './protocol.js';

type Offered = Exclude<keyof Settings, 'algorithm'>;
type Label = NonNullable<OptionRow['field']>;

/** The control for one kind of value. Its state is a text, which is empty while nothing is set. */
interface Control {
  render(text: Ref<string>, label: Label, problem: Problem | undefined): VNode;
  read(text: string): unknown;
}

function numberControl(min: number, step: number | 'any', read: Control['read'] = Number): Control {
  return {
    render: (text, { label, placeholder }) => field(label, input(text, { type: 'number', min, step, placeholder })),
    read,
  };
}

const CONTROLS: Record<(typeof OPTIONS)[Offered]['value'], Control> = {
  amount: numberControl(0, 'any'),
  share: numberControl(0, 'any', (percent) => Number(percent) / 100),
  whole: numberControl(0, 1),
  count: numberControl(1, 1),
  priorities: {
    render: (text, { label }, problem) =>
      field(label, input(text, { placeholder: problem?.objectives.map(() => 1).join(', ') })),
    read: (text) => text.match(/[^\s,;]+/g)?.map(Number),
  },
  boolean: {
    render(text, { label }) {
      const onChange = (): string => (text.value = text.value === '' ? 'on' : '');
      return h('label', { class: 'check' }, [
        h('input', { type: 'checkbox', checked: text.value !== '', onChange }),
        label,
      ]);
    },
    read: () => true,
  },
};

const OFFERED = optionRows.filter(([, row]) => row.field).map(([option]) => option as Offered);

export interface Catalogue {
  /** The list of this name in `@molp/solve`. */
  readonly algorithms: readonly Algorithm[];
}

export interface SettingsPanel {
  /** Only what is filled in, and applies to the algorithm. */
  settings(): Settings;
  render(problem: Problem | undefined): VNode[];
}

export function useSettingsPanel({ algorithms }: Catalogue): SettingsPanel {
  const algorithm = ref<Algorithm>('auto');
  const fields = OFFERED.map((option) => ({ option, text: ref(''), control: CONTROLS[OPTIONS[option].value] }));
  const applicable = (): typeof fields => fields.filter(({ option }) => takes(algorithm.value, option));

  function settings(): Settings {
    const filled = applicable().filter(({ text }) => text.value !== '');
    const values = Object.fromEntries(filled.map(({ option, text, control }) => [option, control.read(text.value)]));
    return { ...values, algorithm: algorithm.value };
  }

  function render(problem: Problem | undefined): VNode[] {
    const choices = algorithms.map((name) => {
      const row = rowOf(name);
      return h('option', { value: name }, row ? `${name}: ${row.purpose}` : name);
    });
    const hasIntegers = problem?.variables.some(({ integer }) => integer) === true;
    return [
      field(
        'Algorithm',
        select(algorithm.value, choices, (name) => (algorithm.value = name as Algorithm)),
      ),
      ...applicable()
        .filter(({ option }) => option !== 'relax' || hasIntegers)
        .map(({ option, text, control }) => control.render(text, OPTIONS[option].field, problem)),
    ];
  }

  return { settings, render };
}
