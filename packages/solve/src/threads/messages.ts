// What passes between a run and its threads.
import type { EdgeTask, ProbeAnswers, ProbeHints, ProbeSetup } from '@molp/boa';

export type ThreadRequest =
  ProbeSetup | { readonly questions: Float64Array; readonly hints?: ProbeHints } | { readonly task: EdgeTask };

/** `null` means that the worker has failed. */
export type ThreadReply = ProbeAnswers | Int32Array | null;

/** The main thread's end of a worker. */
export interface Thread {
  postMessage(request: ThreadRequest): void;
  terminate(): unknown;
}
