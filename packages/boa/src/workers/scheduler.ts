import type { Run } from '@molp/core-model';
import type { BasisMemory } from '../tuning/basis-memory.js';
import type { Optimum } from '../facet-lp.js';
import { KNOWN, VERTEX, type ProbeAnswers, type ProbeSetup, type ProbeWorker, type WorkerPool } from './worker-pool.js';

/** A batch is sized to take about this long: the more facets a worker has to choose from, the nearer the next. */
const BATCH_SECONDS = 0.03;
const LARGEST_BATCH = 256;
/** A thread has a second batch at hand, because its answers wait while the algorithm's own thread solves an LP. */
export const BATCHES_IN_FLIGHT = 2;
/** Remote workers share their spare batches. Few are best, since a facet may be gone by the time that it is tested. */
const SPARE_SHARE = 0.25;
/** A batch of up to this many questions has slow LPs, and gets a basis for each. A larger one gets one for the first. */
const FEW_QUESTIONS = 16;
/** The longest wait for an answer before the limits are looked at again. */
const WAIT_MS = 50;

/** A facet to test. `serial` tells whether its ray is still the same when the answer comes. */
export interface Question {
  readonly ray: number;
  readonly serial: number;
  readonly weights: Float64Array;
  readonly threshold: number;
}

/** An optimum; or `skipped`, since the facet seemed to be gone; or `failed`. */
export type Reply = Optimum | 'skipped' | 'failed';

interface Member {
  readonly lane: number;
  readonly worker: ProbeWorker;
  /** How many more batches it may be given. */
  room: number;
  retired: boolean;
}

/** The workers of one run. Answers wait here until the algorithm collects them, so it is never interrupted. */
export class Crew {
  /** Whether a worker had room when the questions last ran out. */
  hungry = false;
  /** The recent mean, on a worker. */
  secondsPerQuestion = BATCH_SECONDS;

  private readonly pool: WorkerPool;
  private readonly setup: ProbeSetup;
  private readonly run: Run;
  private readonly memory: BasisMemory;
  private readonly members: Member[] = [];
  private arrived: { member: Member; questions: Question[]; answers?: ProbeAnswers }[] = [];
  /** Batches that were sent and not yet collected. */
  private outstanding = 0;
  private wake: (() => void) | undefined;

  /** The workers' lanes are numbered from 1. `memory` gathers the bases of all lanes, and supplies each batch. */
  constructor(pool: WorkerPool, setup: ProbeSetup, run: Run, memory: BasisMemory) {
    this.pool = pool;
    this.setup = setup;
    this.run = run;
    this.memory = memory;
    while (!pool.remote && this.members.length < pool.size) {
      // An empty batch tells when the worker is up; until then it holds no facet that others could be testing.
      const member = this.hire(0);
      member.worker.probe(new Float64Array(0)).then(
        () => {
          member.room = BATCHES_IN_FLIGHT;
          this.wake?.();
        },
        () => (member.retired = true),
      );
    }
  }

  get busy(): boolean {
    return this.outstanding > 0;
  }

  /**
   * Sends batches to the workers that have room. Only a batch's first question may come from another lane, and while LPs
   * are quick only if the worker has nothing else: they are quick because each is near the last.
   */
  feed(next: (lane: number, steals: boolean) => Question | undefined): void {
    const size = Math.min(LARGEST_BATCH, BATCH_SECONDS / this.secondsPerQuestion);
    const passed = new Set<Member>();
    this.hungry = false;
    for (let member = this.idlest(passed); member; member = this.idlest(passed)) {
      const questions: Question[] = [];
      const steals = size <= FEW_QUESTIONS || this.pool.remote === true || member.room === BATCHES_IN_FLIGHT;
      do {
        const question = next(member.lane, steals && questions.length === 0);
        if (!question) break;
        questions.push(question);
      } while (questions.length < size);
      if (questions.length > 0) this.send(member, questions);
      else if (steals) return void (this.hungry = true);
      else passed.add(member);
    }
  }

  /** Hands over each question that has come back. */
  collect(receive: (lane: number, question: Question, reply: Reply) => void): void {
    const { arrived } = this;
    this.arrived = [];
    for (const { member, questions, answers } of arrived) {
      member.room++;
      this.outstanding--;
      for (const known of answers?.bases ?? []) this.memory.adopt(known);
      questions.forEach((question, i) =>
        receive(member.lane, question, answers ? replyTo(i, question.weights.length, answers) : 'failed'),
      );
    }
  }

  /** Resolves when there is something to collect, when `other` settles, or after a short while. */
  async wait(other?: Promise<unknown>): Promise<void> {
    if (this.arrived.length > 0) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    await new Promise<void>((resolve) => {
      const wake = (this.wake = (): void => resolve());
      timer = setTimeout(wake, WAIT_MS);
      other?.then(wake, wake);
    });
    clearTimeout(timer);
  }

  close(): void {
    for (const { worker } of this.members) worker.close();
  }

  private hire(room: number): Member {
    const member = { lane: this.members.length + 1, worker: this.pool.start(this.setup), room, retired: false };
    this.members.push(member);
    return member;
  }

  /** Who should get the next batch, if anyone. */
  private idlest(passed: ReadonlySet<Member>): Member | undefined {
    const { pool, members } = this;
    if (pool.remote && this.outstanding >= Math.max(1, Math.ceil(pool.size * (1 + SPARE_SHARE)))) return undefined;
    let idlest: Member | undefined;
    for (const member of members)
      if (!member.retired && !passed.has(member) && member.room > (idlest?.room ?? 0)) idlest = member;
    return idlest ?? (pool.remote ? this.hire(1) : undefined);
  }

  private send(member: Member, questions: Question[]): void {
    const q = questions[0].weights.length;
    const packed = new Float64Array(questions.length * (q + 1));
    questions.forEach(({ weights, threshold }, i) => {
      packed.set(weights, i * (q + 1));
      packed[i * (q + 1) + q] = threshold;
    });
    const hinted = questions.length > FEW_QUESTIONS ? questions.slice(0, 1) : questions;
    const bases = [...new Set(hinted.flatMap(({ weights }) => this.memory.nearest(weights) ?? []))];
    member.room--;
    this.outstanding++;
    const arrive = (answers?: ProbeAnswers): void => {
      if (answers) {
        this.secondsPerQuestion += (answers.seconds / questions.length - this.secondsPerQuestion) / 4;
        this.run.countRemote(answers.worker ?? member.lane, answers.lps, answers.pivots);
      } else member.retired = !this.pool.remote;
      this.arrived.push({ member, questions, answers });
      this.wake?.();
    };
    member.worker.probe(packed, { bases }).then(arrive, () => arrive());
  }
}

function replyTo(i: number, q: number, { values, solutions }: ProbeAnswers): Reply {
  const at = i * (2 * q + 1);
  if (values[at] === KNOWN) return 'skipped';
  const y = values.slice(at + 1, at + 1 + q);
  return values[at] === VERTEX ? { y, magnitude: values.slice(at + 1 + q, at + 1 + 2 * q), x: solutions[i] } : { y };
}
