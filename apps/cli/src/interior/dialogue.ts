// The decision maker of `interactive-asimolp`: first a saved dialogue, if there is one, and then a person.
import { resolve } from 'node:path';
import { InputError, type Problem } from '@molp/core-model';
import { ReadError } from '@molp/io';
import type { Answer, DecisionMaker, Question } from '@molp/ipm';
import { isSameFile } from '../common/arguments.js';
import type { DialogueFlags } from './flags.js';
import { isSameQuestion, readRecording, writeRecording, type Round } from './recording.js';

export async function openDialogue(problem: Problem, model: string, flags: DialogueFlags): Promise<DecisionMaker> {
  const { record, replay, output } = flags;
  const hasTerminal = process.stdin.isTTY && process.stderr.isTTY && model !== '-';
  if (replay === undefined && !hasTerminal) {
    throw new InputError('--algorithm', 'interactive-asimolp needs a terminal, or a saved dialogue as --replay');
  }
  if (record !== undefined && isSameFile(record, model)) throw new InputError('--record', 'would overwrite the model');
  if (
    output !== undefined &&
    [record, replay].some((file) => file !== undefined && resolve(file) === resolve(output))
  ) {
    throw new InputError('--output', 'would overwrite the dialogue');
  }
  const saved = replay === undefined ? [] : await readRecording(replay);

  const answerTo = async (question: Question): Promise<Answer> => {
    const { round } = question;
    const earlier = saved.at(round - 1);
    if (earlier && isSameQuestion(earlier, question)) return earlier.answer;
    if (earlier) {
      const reason = `round ${round} has other candidates now: it was recorded with another model or --step-factor`;
      throw new ReadError(reason, { file: replay });
    }
    if (hasTerminal) return (await import('./prompt.js')).askPerson(problem, question);
    throw new ReadError(`has no answer for round ${round}; replay it in a terminal to go on`, { file: replay });
  };
  const rounds: Round[] = [];
  return async (question) => {
    const answer = await answerTo(question);
    rounds.push({ candidates: question.candidates.map(({ y }) => y), answer });
    // A file that is being continued must not lose its later rounds while the earlier ones are replayed.
    const isAmongSaved = record !== undefined && replay !== undefined && rounds.length <= saved.length;
    if (record !== undefined && !(isAmongSaved && isSameFile(record, replay))) await writeRecording(record, rounds);
    return answer;
  };
}
