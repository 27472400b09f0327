// The playground: a model and its settings on one side, the run and its result on the other.
import type { Answer } from '@molp/ipm';
import type { Problem, Progress, Result } from '@molp/solve';
import { defineComponent, h, nextTick, onBeforeUnmount, ref, shallowRef, type VNode } from 'vue';
import { button, form } from './controls.js';
import { Dialogue } from './dialogue.js';
import { Job } from './job.js';
import { useModelPanel } from './model-panel.js';
import type { Round } from './protocol.js';
import { ResultPanel, type Solved } from './result-panel.js';
import { useSettingsPanel, type Catalogue } from './settings-panel.js';
import { describeProgress, headline } from './wording.js';

interface Running {
  readonly phase: 'running';
  readonly job: Job;
  readonly problem: Problem;
  readonly progress?: Progress;
  /** The question that waits for an answer. */
  readonly round?: Round;
  readonly cancelled?: boolean;
}

type State =
  | { readonly phase: 'idle' }
  | Running
  | { readonly phase: 'done'; readonly solved: Solved }
  | { readonly phase: 'failed'; readonly message: string };

export const Playground = defineComponent(
  (props: { readonly catalogue: Catalogue; readonly dark: boolean }) => {
    const state = shallowRef<State>({ phase: 'idle' });
    /** Whether the model has changed since the last run began. */
    const stale = ref(false);
    const outputElement = shallowRef<HTMLElement>();
    let lastFront: { readonly text: string; readonly result: Result } | undefined;
    const settingsPanel = useSettingsPanel(props.catalogue);
    const modelPanel = useModelPanel({
      onChange: () => (stale.value = true),
      onSubmit: () => void start(),
      onExample: () => {
        discardRun();
        void start();
      },
    });

    function update(change: Partial<Running>): void {
      if (state.value.phase === 'running') state.value = { ...state.value, ...change };
    }

    /** Remembers an exact front, and returns it for a later result of the same model that has no vertices of its own. */
    function backdrop(text: string, result: Result): Result | undefined {
      if (result.pointwise) return undefined;
      if (result.vertices.length === 0)
        return lastFront?.text === text && !result.integerHull ? lastFront.result : undefined;
      if (result.status === 'solved' && !result.integerHull) lastFront = { text, result };
      return undefined;
    }

    async function start(): Promise<void> {
      const { problem, file, text } = await modelPanel.submit();
      if (!problem || state.value.phase === 'running') return;
      const job = new Job(problem, settingsPanel.settings(), {
        onProgress: (progress) => update({ progress }),
        onRound: (round) => update({ round }),
        onResult: (result) =>
          (state.value = { phase: 'done', solved: { file, problem, result, front: backdrop(text, result) } }),
        onFailure: (message) => (state.value = { phase: 'failed', message }),
      });
      stale.value = false;
      state.value = { phase: 'running', job, problem };
    }

    function cancel({ job, cancelled }: Running): void {
      if (cancelled) return job.abandon();
      update({ cancelled: true, round: undefined });
      job.cancel();
    }

    function discardRun(): void {
      if (state.value.phase === 'running') state.value.job.dispose();
      state.value = { phase: 'idle' };
    }
    onBeforeUnmount(discardRun);

    /** On a narrow screen the run is below the form, out of sight. */
    async function startAndShow(): Promise<void> {
      await start();
      await nextTick();
      if (state.value.phase === 'running') outputElement.value?.scrollIntoView({ block: 'nearest' });
    }

    function actions(now: State): VNode {
      return h('div', { class: 'row actions' }, [
        h('button', { class: 'primary', disabled: now.phase === 'running', title: 'Ctrl+Enter' }, 'Solve'),
        now.phase === 'running' && button(now.cancelled ? 'End it now' : 'Cancel', () => cancel(now)),
      ]);
    }

    function running({ job, problem, progress, round, cancelled }: Running): VNode {
      const onAnswer = (answer: Answer): void => {
        update({ round: undefined });
        job.answer(answer);
      };
      if (round) return h(Dialogue, { key: round.round, objectives: problem.objectives, round, onAnswer });
      return h('div', { class: 'waiting' }, [
        h('h2', cancelled ? 'Gathering what was found…' : 'Solving…'),
        h('progress', { 'aria-label': 'Solving' }),
        h('p', { class: 'progress' }, progress ? describeProgress(progress) : 'Starting'),
      ]);
    }

    function output(now: State): VNode {
      switch (now.phase) {
        case 'idle':
          return h('div', { class: 'waiting' }, [h('p', 'Press Solve to see the best trade-offs of the model.')]);
        case 'running':
          return running(now);
        case 'done':
          return h(ResultPanel, { solved: now.solved, dark: props.dark });
        case 'failed':
          return h('p', { class: 'notice error', role: 'alert' }, now.message);
      }
    }

    function onDragover(event: DragEvent): void {
      if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
    }

    function onDrop(event: DragEvent): void {
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      void modelPanel.open(file);
    }

    return () => {
      const now = state.value;
      return h('div', { class: 'playground', onDragover, onDrop }, [
        h('section', { class: 'input', 'aria-label': 'Model' }, [
          modelPanel.render(),
          form('row settings', startAndShow, [...settingsPanel.render(modelPanel.model()?.problem), actions(now)]),
        ]),
        h('section', { class: 'output', ref: outputElement, 'aria-label': 'Result' }, [
          h('p', { class: 'visually-hidden', role: 'status' }, now.phase === 'done' ? headline(now.solved.result) : ''),
          stale.value && now.phase !== 'idle' && h('p', { class: 'notice' }, 'The model has changed since this run.'),
          output(now),
        ]),
      ]);
    };
  },
  { props: ['catalogue', 'dark'] },
);
