// The process in which `ChildCaller` has its calls made.
import { InputError, NumericalError, type Result } from '@molp/core-model';
import { select, solve } from '@molp/solve';
import type { Call } from './integer-soak.js';

export type Reply =
  | { readonly result: Result }
  | { readonly error: 'input'; readonly field: string; readonly reason: string }
  | { readonly error: 'numerical' | 'other'; readonly message: string };

async function answer({ method, problem, options }: Call): Promise<Reply> {
  try {
    return { result: await (method === 'solve' ? solve(problem, options) : select(problem, options)) };
  } catch (error) {
    if (error instanceof InputError) return { error: 'input', field: error.field, reason: error.reason };
    if (error instanceof NumericalError) return { error: 'numerical', message: error.message };
    return { error: 'other', message: String(error) };
  }
}

process.on('message', (call: Call) => void answer(call).then((reply) => process.send?.(reply)));
// Ctrl-C reaches this process too, but it is for the soak to end it.
process.on('SIGINT', () => undefined);
process.send?.('ready');
