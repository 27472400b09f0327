// Code to run before the command, in each of its threads, so that a short run behaves as a long one does.

/** Workers start, and checkpoints are saved, only in a long run. This makes every run seem long. */
export const HURRY = 'const now = performance.now.bind(performance); performance.now = () => 1000 * now();';

/** `HURRY`, and the first thread waits for its worker's first three answers: else it could finish before that is up. */
export const HURRY_IN_STEP = `${HURRY}
  import { getEnvironmentData, parentPort, setEnvironmentData, Worker } from 'node:worker_threads';
  const answers = getEnvironmentData('answers') ?? new Int32Array(new SharedArrayBuffer(4));
  setEnvironmentData('answers', answers);
  const answer = parentPort?.postMessage.bind(parentPort);
  if (parentPort) parentPort.postMessage = (message) => {
    answer(message);
    Atomics.add(answers, 0, 1);
    Atomics.notify(answers, 0);
  };
  const ask = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message) {
    const before = Atomics.load(answers, 0);
    ask.call(this, message);
    if (message.questions && before < 3 && Atomics.wait(answers, 0, before, 20_000) === 'timed-out') process.exit(9);
  };`;
