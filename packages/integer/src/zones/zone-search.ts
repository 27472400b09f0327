// Every nondominated point by search zones, after Tamby and Vanderpooten (2021). A zone's program minimises one objective
// under strict limits on the others. Its optimum splits the zones that hold it, and shows a whole box to be empty, which
// spares the programs of the zones inside that box. A point that is only weakly efficient gives way when a later one beats it.
import type { Findings, LpEngine, Method, NormalForm, Progress, Run } from '@molp/core-model';
import { CheckpointSaver, type Saving } from '@molp/core-model/internal';
import { NormalScalarizer } from '@molp/scalarization/internal';
import { fromCheckpoint, toCheckpoint, type IntegerCheckpoint } from '../checkpoint.js';
import { describePoints } from '../front/describe-points.js';
import { lowerBounds } from '../front/lower-bounds.js';
import { discreteObjectives, gridOf, type Grid } from './grid.js';
import { SearchRegion, type Claim } from './search-region.js';
import type { ZonePool } from './zone-pool.js';
import { ZoneProgram } from './zone-program.js';
import { ZoneWorkers } from './zone-workers.js';

interface Options extends Saving<IntegerCheckpoint> {
  readonly engine: LpEngine;
  readonly pool?: ZonePool;
  readonly resume?: IntegerCheckpoint;
}

/** The integer variables must decide every objective, or all but one. */
export class ZoneSearch implements Method {
  readonly honoursIntegers: boolean;

  private readonly scalarizer: NormalScalarizer;
  private readonly options: Options;
  private state:
    | {
        readonly grid: Grid;
        readonly region: SearchRegion;
        readonly program: ZoneProgram;
        readonly least: Float64Array;
      }
    | undefined;
  /** The zone of this thread's program. */
  private claim: Claim | undefined;

  constructor(form: NormalForm, run: Run, options: Options) {
    this.options = run.watchCallbacks(options);
    this.scalarizer = NormalScalarizer.during(run, form, { engine: options.engine });
    this.honoursIntegers = options.engine.solvesIntegers === true;
    if (options.onCheckpoint) form.keepsSolutions = true;
  }

  async solve(): Promise<Findings> {
    const { scalarizer, options } = this;
    const { form, run, engine } = scalarizer;
    const known = options.resume && fromCheckpoint(form, options.resume, 'zones');
    const relaxation = await lowerBounds(scalarizer, 'all');
    if ('status' in relaxation) return relaxation;

    const fresh = gridOf(form, relaxation.sizes);
    const grid = { ...fresh, step: known?.numbers[0] ?? fresh.step };
    const region = new SearchRegion(grid, Math.max(0, discreteObjectives(form).indexOf(false)), relaxation.least);
    for (const outcome of known?.outcomes ?? []) region.addPoint(outcome);
    for (const corner of known?.numbers.slice(1) ?? []) region.empty.add(corner);
    const program = new ZoneProgram(scalarizer, grid);
    this.state = { grid, region, program, least: relaxation.least };

    const setup = {
      problem: form.problem,
      engine: engine.name,
      basis: new Uint8Array(0),
      solutions: form.keepsSolutions,
    };
    const workers = new ZoneWorkers(
      options.pool,
      { task: 'zones', ...setup, interior: grid.origin, unit: grid.step, scale: form.unit },
      region,
      run,
    );
    const saver = new CheckpointSaver(options);
    const checkpoint = (): IntegerCheckpoint =>
      toCheckpoint(form, 'zones', {
        outcomes: region.found().map(({ outcome }) => outcome),
        numbers: [grid.step, ...region.empty.all],
      });
    try {
      while ((this.claim = await workers.takeZone(() => saver.isDue() && saver.save(checkpoint))))
        region.settle(this.claim, await program.search(this.claim.upper, region.objective));
    } finally {
      workers.close();
      await saver.save(checkpoint);
    }
    if (region.pointCount === 0) return { status: 'infeasible' };
    return { status: 'solved', ...describePoints(form, region.found()), gap: 0, relativeGap: 0 };
  }

  partial(): Omit<Findings, 'status'> {
    const { form } = this.scalarizer;
    const { state, claim } = this;
    if (!state) return describePoints(form, []);
    const { region, program, grid } = state;
    if (claim?.active) {
      const { objective } = region;
      const incumbent = program.lp.incumbent();
      const bound = ((program.lp.bound() ?? -Infinity) - grid.origin[objective]) / grid.step[objective];
      if (incumbent) region.addPoint(incumbent);
      region.empty.add(
        claim.upper.map((level, k) => (k === objective ? Math.min(level, Math.floor(bound + 0.25)) : level)),
      );
    }
    return { ...describePoints(form, region.found()), ...this.gaps() };
  }

  progress(): Omit<Progress, 'seconds' | 'lps'> {
    return { vertices: 0, points: this.state?.region.pointCount ?? 0 };
  }

  /**
   * A solution beats all points by `t` in every objective only if it is that far inside some zone. So it is no further
   * inside than the zone's bound is from what is known to be empty beneath it, or from the relaxation's ideal point.
   */
  private gaps(): Pick<Findings, 'gap' | 'relativeGap'> {
    if (!this.state || this.state.region.pointCount === 0) return {};
    const { region, grid, least } = this.state;
    const found = region.found().map(({ outcome }) => outcome.y);
    const extreme = (pick: (a: number, b: number) => number, k: number): number =>
      found.reduce((most, y) => pick(most, y[k]), found[0][k]);
    const ranges = least.map((_, k) => extreme(Math.max, k) - extreme(Math.min, k));
    const depths = region.openZones().map((upper) => {
      const floor = region.empty.floorOf(upper, region.objective);
      return upper.map((level, k) =>
        Math.min(
          grid.origin[k] + grid.step[k] * level - least[k],
          k === region.objective ? grid.step[k] * (level - floor) : Infinity,
        ),
      );
    });
    const deepest = (units: Float64Array): number =>
      depths.reduce(
        (most, depth) => Math.max(most, Math.min(...depth.map((length, k) => (length > 0 ? length / units[k] : 0)))),
        0,
      );
    const [gap, relativeGap] = [deepest(this.scalarizer.form.unit), deepest(ranges)];
    return { ...(gap < Infinity && { gap }), ...(relativeGap < Infinity && { relativeGap }) };
  }
}
