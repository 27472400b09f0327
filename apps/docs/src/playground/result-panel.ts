// A result: what it is, the explorer, and its downloads.
import { writeResultCsv, writeResultJson } from '@molp/io/results';
import { explore } from '@molp/plot';
import type { Problem, Result } from '@molp/solve';
import { defineComponent, h, shallowRef, watch, type VNode } from 'vue';
import { button, download } from './controls.js';
import { stem } from './model.js';
import { describeAnswer, describeEffort, headline } from './wording.js';

export interface Solved {
  readonly file: string;
  readonly problem: Problem;
  readonly result: Result;
  /** The model's exact front, if an earlier run found it. A sample or a path is drawn over it. */
  readonly front?: Result;
}

const hasPoints = ({ vertices, points = [], segments = [], preferred }: Result): boolean =>
  vertices.length + points.length + segments.length > 0 || preferred !== undefined;

function downloads({ file, problem, result }: Solved): VNode {
  const offer = (extension: string, type: string, write: () => string): VNode =>
    button(extension.toUpperCase(), () => download(`${stem(file)}-result.${extension}`, write(), type));
  return h('div', { class: 'row downloads', role: 'group', 'aria-label': 'Download' }, [
    h('span', 'Download'),
    offer('json', 'application/json', () => writeResultJson(result)),
    offer('csv', 'text/csv', () => writeResultCsv(result, problem)),
  ]);
}

export const ResultPanel = defineComponent(
  (props: { readonly solved: Solved; readonly dark: boolean }) => {
    const host = shallowRef<HTMLElement>();
    watch(
      [host, () => props.solved, () => props.dark],
      ([element, { problem, result, front }, dark], _, onCleanup) => {
        if (!element || !hasPoints(result)) return;
        const explorer = explore(element, result, { problem, front, theme: dark ? 'dark' : 'light' });
        onCleanup(() => explorer.destroy());
      },
      { flush: 'post' },
    );
    return () => {
      const { result } = props.solved;
      const answer = describeAnswer(result);
      return h('div', { class: 'result' }, [
        h('header', [
          h('div', [h('h2', headline(result)), answer && h('strong', answer), h('p', describeEffort(result))]),
          downloads(props.solved),
        ]),
        h('div', { class: 'explorer', ref: host }),
      ]);
    };
  },
  { props: ['solved', 'dark'] },
);
