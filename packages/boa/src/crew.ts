import type { Run } from '@molp/core-model';
import type { Optimum } from './facet-lp.js';
import { KNOWN, VERTEX, type ProbeAnswers, type ProbeSetup, type ProbeWorker, type WorkerPool } from './worker-pool.js';

/** A batch is sized to take about this long: the more facets a worker has to choose from, the nearer the next. */
const BATCH_SECONDS = 0.03;
const LARGEST_BATCH = 256;
/** A worker has a second batch at hand while the answers to its first travel. */
const BATCHES_IN_FLIGHT = 2;
/** The longest wait for an answer before the limits are looked at again. */
const WAIT_MS = 50;

/** A facet to test. `serial` tells whether its ray is still the same when the answer comes. */
export interface Question {
  readonly ray: number;
  readonly serial: number;
  readonly weights: Float64Array;
  readonly threshold: number;
}

interface Member {
  readonly lane: number;
  readonly worker: ProbeWorker;
  inFlight: number;
  secondsPerQuestion: number;
  retired: boolean;
}

/** The workers of one run. Answers wait here until the algorithm collects them, so it is never interrupted. */
export class Crew {
  private readonly run: Run;
  private readonly members: Member[];
  private arrived: { member: Member; questions: Question[]; answers?: ProbeAnswers }[] = [];
  /** Questions that were sent and not yet collected. */
  private outstanding = 0;
  private wake: (() => void) | undefined;

  /** The workers' lanes are numbered from 1. */
  constructor(pool: WorkerPool, setup: ProbeSetup, run: Run) {
    this.run = run;
    this.members = Array.from({ length: pool.size }, (_, i) => {
      // An empty batch tells when the worker is up; until then it holds no facet that others could be testing.
      const member = {
        lane: i + 1,
        worker: pool.start(setup),
        inFlight: BATCHES_IN_FLIGHT,
        secondsPerQuestion: BATCH_SECONDS,
        retired: false,
      };
      member.worker.probe(new Float64Array(0)).then(
        () => (member.inFlight = 0),
        () => (member.retired = true),
      );
      return member;
    });
  }

  get busy(): boolean {
    return this.outstanding > 0;
  }

  /** Sends batches to the workers that have room for one. */
  feed(next: (lane: number) => Question | undefined): void {
    for (const member of this.members) {
      while (!member.retired && member.inFlight < BATCHES_IN_FLIGHT) {
        const questions: Question[] = [];
        const size = Math.min(LARGEST_BATCH, BATCH_SECONDS / member.secondsPerQuestion);
        for (
          let question = next(member.lane);
          question;
          question = questions.length < size ? next(member.lane) : undefined
        ) {
          questions.push(question);
        }
        if (questions.length === 0) return;
        this.send(member, questions);
      }
    }
  }

  /** Hands over each question that has come back, without an optimum if it was not answered. */
  collect(receive: (lane: number, question: Question, optimum: Optimum | undefined) => void): void {
    const { arrived } = this;
    this.arrived = [];
    for (const { member, questions, answers } of arrived) {
      member.inFlight--;
      this.outstanding -= questions.length;
      questions.forEach((question, i) => {
        const q = question.weights.length;
        const at = i * (2 * q + 1);
        if (!answers || answers.values[at] === KNOWN) return receive(member.lane, question, undefined);
        const y = answers.values.slice(at + 1, at + 1 + q);
        if (answers.values[at] !== VERTEX) return receive(member.lane, question, { y });
        receive(member.lane, question, {
          y,
          magnitude: answers.values.slice(at + 1 + q, at + 1 + 2 * q),
          x: answers.solutions[i],
        });
      });
    }
  }

  /** Resolves when there is something to collect, or after a short while. */
  async wait(): Promise<void> {
    if (this.arrived.length > 0) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    await new Promise<void>((resolve) => (timer = setTimeout((this.wake = resolve), WAIT_MS)));
    clearTimeout(timer);
  }

  close(): void {
    for (const { worker } of this.members) worker.close();
  }

  private send(member: Member, questions: Question[]): void {
    const q = questions[0].weights.length;
    const packed = new Float64Array(questions.length * (q + 1));
    questions.forEach(({ weights, threshold }, i) => {
      packed.set(weights, i * (q + 1));
      packed[i * (q + 1) + q] = threshold;
    });
    member.inFlight++;
    this.outstanding += questions.length;
    const arrive = (answers?: ProbeAnswers): void => {
      if (answers) {
        member.secondsPerQuestion += (answers.seconds / questions.length - member.secondsPerQuestion) / 4;
        this.run.countRemote(member.lane, answers.lps, answers.pivots);
      } else member.retired = true;
      this.arrived.push({ member, questions, answers });
      this.wake?.();
    };
    member.worker.probe(packed).then(arrive, () => arrive());
  }
}
