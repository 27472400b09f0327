import type { Run } from '@molp/core-model';
import type { EdgeTask, Pace } from '@molp/core-polyhedra';
import type { EdgeSearcher, WorkerPool } from './worker-pool.js';

/** Keeps a run's limits inside its long cuts, and lends them the pool's threads, which start at the first such cut. */
export class CutPace implements Pace {
  private readonly run: Run;
  private readonly pool: WorkerPool | undefined;
  private readonly searchers: EdgeSearcher[] = [];
  /** Those that are still at an earlier task, or have failed. */
  private readonly engaged = new Set<EdgeSearcher>();

  constructor(run: Run, pool: WorkerPool | undefined) {
    this.run = run;
    this.pool = pool;
  }

  breathe(): Promise<void> {
    return this.run.breathe();
  }

  helpers(): ((task: EdgeTask) => Promise<Int32Array>)[] {
    const { pool, searchers, engaged } = this;
    while (pool?.startSearcher && searchers.length < pool.size) searchers.push(pool.startSearcher());
    return searchers.flatMap((searcher, i) => {
      if (engaged.has(searcher)) return [];
      return async (task) => {
        engaged.add(searcher);
        const edges = await searcher.findEdges(task);
        engaged.delete(searcher);
        this.run.countRemote(i + 1, 0, 0);
        return edges;
      };
    });
  }

  close(): void {
    for (const searcher of this.searchers.splice(0)) searcher.close();
  }
}
