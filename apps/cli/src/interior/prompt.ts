// One round of the dialogue at a terminal. It goes to standard error, which leaves standard output to the result.
import type { Key } from 'node:readline';
import { number, select } from '@inquirer/prompts';
import type { Problem } from '@molp/core-model';
import type { Answer, Candidate, Question } from '@molp/ipm';
import { columnFormatter } from '../terminal/format.js';
import { printable } from '../terminal/streams.js';
import { table } from '../terminal/table.js';

const MOST_VISIBLE_CHOICES = 12;

export async function askPerson(problem: Problem, question: Question): Promise<Answer> {
  process.stderr.write(`\nRound ${question.round}\n${candidateTable(problem, question.candidates)}\n`);
  // Ctrl-D closes a prompt's input without ending the prompt.
  const onKey = (_text: string, key?: Key): void => {
    if (key?.ctrl && key.name === 'd') interrupt();
  };
  process.stdin.on('keypress', onKey);
  try {
    return await prompt(question);
  } catch (error) {
    if (!(error instanceof Error && error.name === 'ExitPromptError')) throw error;
    interrupt();
    return new Promise(() => {});
  } finally {
    process.stdin.off('keypress', onKey);
  }
}

/** A prompt takes Ctrl-C as a key. As a signal it stops the run, which then withdraws the question. */
function interrupt(): void {
  process.kill(process.pid, 'SIGINT');
}

async function prompt({ candidates, signal }: Question): Promise<Answer> {
  const context = { output: process.stderr, signal };
  const moves = candidates.map((candidate, index) => ({ name: label(candidate), value: index }));
  const picked = await select<number | 'score' | 'finish'>(
    {
      message: 'Which do you prefer?',
      pageSize: MOST_VISIBLE_CHOICES,
      choices: [
        ...moves.slice(1),
        { ...moves[0], description: 'Stay here, and be offered smaller steps' },
        { name: 'score them all', value: 'score', description: 'The next step blends them by your scores' },
        { name: 'finish', value: 'finish', description: 'Improve all objectives together, as far as the front' },
      ],
    },
    context,
  );
  if (picked === 'finish') return picked;
  if (picked !== 'score') return { choice: picked };
  const scores: number[] = [];
  for (const { name } of moves) {
    const message = `Score of "${name}", from 0 (worst) to 10 (best)`;
    scores.push(await number({ message, min: 0, max: 10, step: 'any', required: true }, context));
  }
  return { scores };
}

function label(candidate: Candidate): string {
  if (candidate.kind === 'step') return `better ${printable(candidate.objective)}`;
  return candidate.kind === 'current' ? 'the current point' : 'on to the boundary';
}

function candidateTable({ objectives }: Problem, candidates: readonly Candidate[]): string {
  const formats = objectives.map((_, k) => columnFormatter(candidates.map(({ y }) => y[k])));
  return table([
    ['', ...objectives.map(({ name, sense }) => `${name} (${sense})`)],
    ...candidates.map((candidate) => [label(candidate), ...candidate.y.map((value, k) => formats[k](value))]),
  ]);
}
