import { fork, type ChildProcess } from 'node:child_process';
import { InputError, NumericalError, type Result } from '@molp/core-model';
import type { Reply } from './child.js';
import { TIME_LIMIT, type Call } from './integer-soak.js';

/** Seconds after its time limit at which a call is given up. */
const GRACE = 3;

/** Makes calls, one at a time, in a process of their own, so that one that never yields can be ended. */
export class ChildCaller {
  private child: ChildProcess | undefined;

  async call(call: Call): Promise<Result | undefined> {
    const child = this.child ?? (await this.start());
    child.send(call);
    const reply = await this.next(child, TIME_LIMIT + GRACE);
    if (!reply) return undefined;
    if ('result' in reply) return reply.result;
    if (reply.error === 'input') throw new InputError(reply.field, reply.reason);
    throw reply.error === 'numerical' ? new NumericalError(reply.message) : new Error(reply.message);
  }

  close(): void {
    this.child?.kill('SIGKILL');
    this.child = undefined;
  }

  private async start(): Promise<ChildProcess> {
    const child = (this.child = fork(new URL('./child.ts', import.meta.url), { serialization: 'advanced' }));
    await this.next(child);
    return child;
  }

  /** The next message, or nothing if the time passes first. */
  private next(child: ChildProcess, seconds?: number): Promise<Reply | undefined> {
    return new Promise((resolve, reject) => {
      const settle = (reply?: Reply): void => {
        clearTimeout(timer);
        child.off('message', settle).off('exit', fail);
        if (!reply) this.close();
        resolve(reply);
      };
      const fail = (code: number | null, signal: string | null): void => {
        reject(new Error(`the process ended with ${code ?? signal}`));
        settle();
      };
      const timer = seconds === undefined ? undefined : setTimeout(settle, 1000 * seconds);
      child.on('message', settle).on('exit', fail);
    });
  }
}
