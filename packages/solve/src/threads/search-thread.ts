import type { LpEngine } from '@molp/core-model';
import type { SearchAnswer, SearchNews, SearchQuestion, Spawn, Thread, ThreadReply } from './messages.js';
import { SearchModels } from './search-models.js';

/** How long one `wait` blocks, if nothing arrives. */
const WAIT_MS = 5;
/** A search that has not heeded a stop after this long is ended with its thread. */
const GRACE_MS = 50;
/** How often a search that nobody waits for is asked whether its run is over. */
const WATCH_MS = 100;

/** The asking side of one search. */
export interface Search {
  /** The question for the models of a `generation`. Those of an earlier one are gone. */
  question(generation: number): SearchQuestion;
  mustStop(): boolean;
  onNews(news: SearchNews): void;
  onAnswer(answer: SearchAnswer): void;
}

/** The thread on which a run's integer programs are searched, one at a time. Without one, the caller's does it. */
export class SearchThread {
  private readonly engine: LpEngine;
  private readonly spawn: Spawn;
  private readonly ids = new Set<number>();
  private lastId = 0;
  private generation = 0;
  private thread: Thread | undefined;
  /** Whether the thread has loaded HiGHS. One that ends before that could not be started. */
  private isReady = false;
  private local: SearchModels | undefined;
  /** Its one entry becomes 1 when the search must end. A page that is not isolated cannot share memory. */
  private stop: Int32Array | undefined;
  private current: Search | undefined;
  private watch: ReturnType<typeof setInterval> | undefined;
  /** Searches that gave way to another. One that comes back is still wanted, and is not displaced again. */
  private readonly displaced = new WeakSet<Search>();

  constructor(engine: LpEngine, spawn: Spawn) {
    this.engine = engine;
    this.spawn = spawn;
  }

  /** The id of a new model. */
  open(): number {
    this.ids.add(++this.lastId);
    return this.lastId;
  }

  /** The thread ends with the last model. */
  close(id: number): void {
    this.ids.delete(id);
    this.local?.drop(id);
    if (this.ids.size === 0) this.terminate();
    else this.thread?.postMessage({ drop: id });
  }

  /** Begins a search unless it is under way, and waits a moment for its answer. */
  advance(search: Search): void {
    if (this.current && this.current !== search && !this.displaced.has(this.current)) {
      this.displaced.add(this.current);
      this.end(this.current);
    }
    if (!this.current) this.begin(search);
    if (this.current) this.thread?.wait?.(WAIT_MS);
  }

  /** Delivers what the thread has sent so far. */
  collect(): void {
    this.thread?.wait?.(0);
  }

  /** Ends a search, if it is under way. */
  end(search: Search): void {
    if (this.current !== search) return;
    if (this.stop && this.isReady && this.thread?.wait) {
      Atomics.store(this.stop, 0, 1);
      const deadline = performance.now() + GRACE_MS;
      while (this.current && performance.now() < deadline) this.thread?.wait?.(WAIT_MS);
    }
    if (this.current) this.terminate();
  }

  private begin(search: Search): void {
    if (!this.thread && !this.local) this.start();
    const question = search.question(this.generation);
    if (this.local) {
      const controls = { mustStop: () => search.mustStop(), tell: (news: SearchNews) => search.onNews(news) };
      return search.onAnswer(this.local.answer(question, controls));
    }
    if (this.stop) Atomics.store(this.stop, 0, 0);
    this.current = search;
    this.watch = setInterval(() => search.mustStop() && this.end(search), WATCH_MS);
    (this.watch as { unref?: () => void }).unref?.();
    this.thread?.postMessage({ search: question, stop: this.stop });
  }

  private start(): void {
    const { generation } = this;
    this.stop = typeof SharedArrayBuffer === 'function' ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
    try {
      this.thread = this.spawn(
        (reply) => generation === this.generation && this.receive(reply),
        () => generation === this.generation && this.lose(),
      );
    } catch {
      this.lose();
    }
  }

  private receive(reply: ThreadReply): void {
    if (!reply) this.lose();
    else if ('ready' in reply) this.isReady = true;
    else if ('news' in reply) this.current?.onNews(reply.news);
    else if ('answer' in reply) this.release()?.onAnswer(reply.answer);
  }

  private lose(): void {
    this.collect();
    const { isReady, current } = this;
    this.terminate();
    if (isReady) current?.onAnswer({ failure: 'the thread that searches for integers has died', numerical: true });
    else this.local ??= new SearchModels(this.engine);
  }

  private release(): Search | undefined {
    const { current } = this;
    clearInterval(this.watch);
    this.current = undefined;
    return current;
  }

  private terminate(): void {
    const { thread } = this;
    this.release();
    this.generation++;
    this.thread = undefined;
    this.isReady = false;
    thread?.terminate();
  }
}
