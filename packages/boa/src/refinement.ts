import { Agenda } from './agenda.js';
import { Crew, type Question } from './crew.js';
import type { Optimum } from './facet-lp.js';
import type { InnerHull } from './inner-hull.js';
import type { Setting } from './setting.js';

/**
 * Workers start as soon as the LPs prove to be slow, and otherwise only after this long.
 * A quick LP owes its speed to starting next to the last one, and a worker, which gets facets in batches, cannot.
 */
const SECONDS_ALONE = 10;
const SLOW_LP_SECONDS = 0.005;
/** How often answers are collected. */
const COLLECT_MS = 0.5;
/** From this many objectives on, so many vertices are gathered before the best of them is added. */
const MANY_OBJECTIVES = 14;
const WAITING_VERTICES = 64;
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

  async complete(): Promise<void> {
    const { hull, agenda, setting } = this;
    const { run, facetLp } = setting;
    try {
      for (let nextLook = 0; ;) {
        let now = performance.now();
        if (now >= nextLook) {
          await this.lookUp();
          now = performance.now();
          nextLook = now + (this.crew ? COLLECT_MS : 10);
        }
        const question = hull.waiting.vertices.length < WAITING_VERTICES ? this.ask(OWN_LANE) : undefined;
        if (question) {
          const known = this.deferred.get(question.serial)?.optimum;
          const optimum = known ?? (await facetLp.minimize(question.weights, question.threshold));
          this.lps++;
          this.lpSeconds += (performance.now() - now) / 1000;
          this.receive(OWN_LANE, question, optimum);
        } else if (hull.waiting.vertices.length > 0) {
          if (run.due()) await run.pause();
          if (hull.add(hull.waiting.takeDeepest(hull.cone))) agenda.add(OWN_LANE, hull.cone.created);
        } else if (this.crew?.busy) {
          await this.crew.wait();
          nextLook = 0;
        } else if (!this.nextRound()) return;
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
    const { agenda, setting } = this;
    const { run, pool, form, engine, weightedSum, recession, frame } = setting;
    await setting.save?.();
    if (run.due()) await run.pause();
    if (!this.crew) {
      if (!pool?.size || run.stats().seconds < (this.lpsAreSlow() ? 0 : SECONDS_ALONE)) return;
      const basis = weightedSum.model.saveBasis();
      const setup = { problem: form.problem, engine: engine.name, basis, solutions: form.keepsSolutions };
      this.crew = new Crew(pool, { ...setup, interior: recession.interior, unit: frame.unit }, run);
    }
    await run.breathe();
    this.crew.collect((lane, question, optimum) => {
      agenda.giveBack(question.serial);
      if (optimum) this.receive(lane, question, optimum);
      else agenda.add(lane, [question.ray]);
    });
    this.crew.feed((lane) => {
      const question = this.ask(lane);
      if (question) agenda.lend(question.serial);
      return question;
    });
  }

  private ask(lane: number): Question | undefined {
    for (let ray = this.agenda.take(lane); ray >= 0; ray = this.agenda.take(lane)) {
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
    if (this.gathers) return hull.postpone(vertex);
    // A vertex whose facet has gone may still be new. Searching for another that it is beyond pays if LPs are slow.
    if (!current && !this.lpsAreSlow()) return;
    if (hull.add(vertex, current ? ray : undefined)) this.agenda.add(lane, hull.cone.created);
    else if (current) hull.cone.setMargin(ray, 0);
  }

  private lpsAreSlow(): boolean {
    // The first few are slow whatever they are, while the code is being compiled.
    return this.lpSeconds > SLOW_LP_SECONDS * (this.lps + 10);
  }
}
