import type { Eager } from '@molp/core-model';
import { Agenda } from '../tuning/facet-order.js';
import { Crew, type Question } from '../workers/scheduler.js';
import type { Optimum } from '../facet-lp.js';
import type { InnerHull } from './inner-hull.js';
import { Scouts } from '../workers/scouts.js';
import type { Setting } from '../setting.js';

/**
 * Threads that have not scouted start as soon as the LPs prove to be slow, and otherwise only after this long.
 * A quick LP owes its speed to starting next to the last one, and a worker, which gets facets in batches, cannot.
 */
const SECONDS_ALONE = 10;
const SLOW_LP_SECONDS = 0.005;
const QUICK_LP_SECONDS = 0.001;
/** From this many pivots an LP, times its rows and columns, sparing pivots is worth choosing among the facets. */
const COSTLY_LP = 3500;
/** How often answers are collected. */
const COLLECT_MS = 0.5;
/** From this many objectives on, so many vertices are gathered before the best of them is added. */
export const MANY_OBJECTIVES = 14;
const WAITING_VERTICES = 64;
/** After a cut that made this many facets, the next is made in steps, within which the run can be stopped. */
const LARGE_CUT = 5000;
/** Once this share of the hull's facets are the image's own, the rest seldom takes over so many times as long. */
const PROVED_SHARE = 0.02;
const TIME_TO_SPARE = 50;
const OWN_LANE = 0;

/** The loop of the dual variant: test a facet, and add the vertex beyond it if there is one, until none is open. */
export class Refinement {
  private readonly hull: InnerHull;
  private readonly setting: Setting;
  private readonly agenda: Agenda;
  private readonly gathers: boolean;
  /** By a facet's serial number, the vertex beyond it, if that is too near for this round. */
  private readonly deferred = new Map<number, { ray: number; optimum: Optimum }>();
  /** Questions for this thread: those that a remote worker failed on, and those whose answer was deferred. */
  private readonly handedBack: Question[] = [];
  private crew: Crew | undefined;
  /** The LPs of this thread, and their time. */
  private lps = 0;
  private lpSeconds = 0;

  constructor(hull: InnerHull, setting: Setting) {
    this.hull = hull;
    this.setting = setting;
    this.agenda = new Agenda(hull);
    this.gathers = setting.frame.unit.length >= MANY_OBJECTIVES;
  }

  /** False if it left off because the hull has more than `mostFacets` facets. */
  async complete(mostFacets: number): Promise<boolean> {
    const { hull, agenda, setting } = this;
    const { run, facetLp, pool, weightedSum, form } = setting;
    const { A } = form.program;
    try {
      for (let nextLook = 0; ;) {
        let now = performance.now();
        if (now >= nextLook) {
          await this.lookUp();
          now = performance.now();
          nextLook = now + (pool?.remote ? 0 : this.crew ? COLLECT_MS : 10);
        }
        const { crew } = this;
        const waiting = hull.waiting.vertices.length;
        const full = waiting >= (this.gathers ? WAITING_VERTICES : 1);
        const question = full ? undefined : this.ownQuestion();
        if (question) {
          let optimum: Eager<Optimum> =
            this.deferred.get(question.serial)?.optimum ?? facetLp.minimize(question.weights, question.threshold);
          if (optimum instanceof Promise) {
            if (crew && this.lpsAreSlow()) await this.keepCrewBusy(crew, optimum);
            optimum = await optimum;
          }
          this.lps++;
          agenda.choosy = weightedSum.model.pivots * (A.rows + A.columns) > COSTLY_LP * this.lps;
          this.lpSeconds += (performance.now() - now) / 1000;
          this.receive(OWN_LANE, question, optimum);
        } else if (full || (waiting > 0 && (!pool?.remote || crew?.hungry))) {
          if (hull.cone.rayCount > mostFacets) return false;
          if (run.due()) await run.pause();
          const { vertex, beyond } = hull.waiting.deepest(hull.cone);
          if (await hull.addInSteps(vertex, beyond)) agenda.add(OWN_LANE, hull.cone.created);
          hull.waiting.remove(vertex);
        } else if (crew?.busy) {
          await crew.wait();
          nextLook = 0;
        } else if (!this.nextRound()) return true;
      }
    } finally {
      this.crew?.close();
    }
  }

  private nextRound(): boolean {
    for (const [serial, { ray }] of this.deferred)
      if (this.hull.cone.serialOf(ray) !== serial) this.deferred.delete(serial);
    const { accuracy, timeLimit } = this.setting;
    return this.agenda.refill(accuracy.share > 0 || (timeLimit < Infinity && !this.endIsInSight()));
  }

  /** Rounds take several times as long in all, so a time limit that will not be reached should not cost them. */
  private endIsInSight(): boolean {
    const { cone } = this.hull;
    const { run, timeLimit } = this.setting;
    const facets = cone.rays();
    const proved = facets.filter((ray) => cone.margin(ray) === 0).length - cone.dimension;
    return (
      facets.length > 100 && proved > PROVED_SHARE * facets.length && run.stats().seconds * TIME_TO_SPARE < timeLimit
    );
  }

  /** Sees to the workers and the checkpoint. */
  private async lookUp(): Promise<void> {
    const { run, save } = this.setting;
    await save?.();
    if (run.due()) await run.pause();
    this.crew ??= this.hireCrew();
    if (!this.crew) return;
    await run.breathe();
    this.exchange(this.crew);
  }

  /** Nothing while workers would not pay. */
  private hireCrew(): Crew | undefined {
    const { run, pool, form, engine, weightedSum, facetLp, recession, frame } = this.setting;
    if (!pool || !(pool.remote || pool.size > 0)) return undefined;
    if (pool instanceof Scouts) for (const known of pool.bases) facetLp.memory.adopt(known);
    else if (!pool.remote && !this.lpsAreSlow() && run.stats().seconds < SECONDS_ALONE) return undefined;
    const setup = {
      problem: form.problem,
      engine: engine.name,
      basis: weightedSum.model.saveBasis(),
      solutions: form.keepsSolutions,
      interior: recession.interior,
      unit: frame.unit,
      scale: form.unit,
    };
    return new Crew(pool, setup, run, facetLp.memory);
  }

  /** Takes the workers' answers, and gives them new questions. */
  private exchange(crew: Crew): void {
    const { agenda, hull, handedBack } = this;
    crew.collect((lane, question, reply) => {
      agenda.giveBack(question.serial);
      if (typeof reply === 'object') this.receive(lane, question, reply);
      else if (reply === 'failed' && this.setting.pool?.remote) handedBack.push(question);
      else agenda.add(lane, [question.ray]);
    });
    if (hull.waiting.vertices.length >= 2 * WAITING_VERTICES || !this.needs(crew)) return;
    crew.feed((lane, steals) => {
      for (let question = this.ask(lane, steals); question; question = this.ask(lane, steals)) {
        if (this.deferred.has(question.serial)) handedBack.push(question);
        else {
          agenda.lend(question.serial);
          return question;
        }
      }
      return undefined;
    });
  }

  /** Threads that were hired for LPs which have since turned quick would only slow the run. */
  private needs(crew: Crew): boolean {
    const { pool, run } = this.setting;
    const quick = crew.secondsPerQuestion < QUICK_LP_SECONDS && this.lpSeconds < QUICK_LP_SECONDS * this.lps;
    return pool?.remote === true || !quick || run.stats().seconds >= SECONDS_ALONE;
  }

  /** Serves the workers at the pauses of this thread's own LP, which does not touch the hull. */
  private async keepCrewBusy(crew: Crew, solving: Promise<Optimum>): Promise<void> {
    let over = false;
    const end = (): boolean => (over = true);
    const ended = solving.then(end, end);
    try {
      for (await crew.wait(ended); !over; await crew.wait(ended)) this.exchange(crew);
    } finally {
      await ended;
    }
  }

  private ownQuestion(): Question | undefined {
    const { handedBack, hull } = this;
    for (let question = handedBack.pop(); question; question = handedBack.pop())
      if (hull.cone.serialOf(question.ray) === question.serial) return question;
    if (this.setting.pool?.remote) return undefined;
    const own = this.ask(OWN_LANE, !this.crew);
    if (own || !this.crew) return own;
    // A facet of another lane is far from this thread's last LP.
    const stolen = this.ask(OWN_LANE, true);
    if (stolen) this.setting.facetLp.memory.invite();
    return stolen;
  }

  private ask(lane: number, steals: boolean): Question | undefined {
    for (let ray = this.agenda.take(lane, steals); ray >= 0; ray = this.agenda.take(lane, steals)) {
      const question = this.hull.question(ray);
      if (question) return question;
    }
    return undefined;
  }

  private receive(lane: number, { ray, serial, weights }: Question, optimum: Optimum): void {
    const { hull } = this;
    const current = hull.cone.serialOf(ray) === serial;
    if (current) hull.learn(ray, optimum.y, !optimum.magnitude);
    if (!optimum.magnitude || (current && !hull.isOpen(ray))) return;
    const vertex = { outcome: optimum, weights };
    if (current && hull.cone.margin(ray) < this.agenda.level) return void this.deferred.set(serial, { ray, optimum });
    if (this.gathers || hull.cone.created.length > LARGE_CUT) return hull.postpone(vertex);
    // A vertex whose facet has gone may still be new. Searching for another that it is beyond pays if LPs are slow.
    if (!current && !this.lpsAreSlow()) return;
    if (hull.add(vertex, current ? ray : undefined)) this.agenda.add(lane, hull.cone.created);
    else if (current) hull.cone.setMargin(ray, 0);
  }

  private lpsAreSlow(): boolean {
    if (this.crew && this.crew.secondsPerQuestion > SLOW_LP_SECONDS) return true;
    // The first few are slow whatever they are, while the code is being compiled.
    return this.lpSeconds > SLOW_LP_SECONDS * (this.lps + 40);
  }
}
