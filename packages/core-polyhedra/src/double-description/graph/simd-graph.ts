import { loadWasm, type WasmKernels } from '@molp/core-linalg';
import { COORDINATES_AT, CUTS_AT, MARGIN_AT, SERIAL_AT } from '../constants.js';
import { OutOfMemoryError } from '../out-of-memory.js';
import type { EdgeGraph } from './edge-graph.js';
import { timesAt, type Cut, type Cutter, type Rays, type RayStore } from '../ray-store.js';
import { WASM } from './simd-graph-wasm.js';

type Global = 'dimension' | 'lastSerial' | 'limit' | 'recordBytes' | 'table' | 'unused' | 'normal' | 'created';

interface Kernel extends Record<Global, WebAssembly.Global<'i32' | 'f64'>> {
  open(rays: number): void;
  addCut(ray: number, cut: number): void;
  addEdge(from: number, to: number): void;
  remove(ray: number): void;
  begin(cut: number, start: number, tolerance: number, doubtful: number): number;
  search(from: number, to: number): void;
  finish(): number;
}

/** Where a record of assembly/simd-graph/rays.as has its fields, in doubles. */
const SERIAL = SERIAL_AT >> 3;
const MARGIN = MARGIN_AT >> 3;
const CUTS = CUTS_AT >> 3;
const COORDINATES = COORDINATES_AT >> 3;
/** Room for some tens of thousands of rays. */
const FIRST_BYTES = 24e6;

/**
 * The rays and the edges of a cone without lines, in WebAssembly. It makes the cuts of an `EdgeGraph`, whose place it
 * takes once a cone is large, about twice as fast.
 */
export class SimdGraph implements Rays, Cutter {
  sound = true;
  limit = 0;

  private readonly wasm: WasmKernels<Kernel>;
  private readonly kernel: Kernel;
  private readonly dimension: number;
  private doubles = new Float64Array(0);
  private words = new Uint32Array(0);
  /** Where the records start, and the length of one, in doubles. */
  private table = 0;
  private readonly stride: number;
  private readonly normal: number;
  private readonly created: number;

  /** Nothing where the kernel cannot run. `judge` is that of every cut. */
  static from(store: RayStore, graph: EdgeGraph, judge: Cut['judge']): SimdGraph | undefined {
    const wasm = loadWasm<Kernel>(WASM, FIRST_BYTES, {
      judge(ray: number): number {
        simd?.follow();
        return judge(ray);
      },
      outOfMemory(): never {
        throw new OutOfMemoryError();
      },
    });
    const simd: SimdGraph | undefined = wasm && new SimdGraph(wasm, store, graph);
    return simd;
  }

  private constructor(wasm: WasmKernels<Kernel>, store: RayStore, graph: EdgeGraph) {
    const kernel = (this.kernel = wasm.exports);
    const rays = Array.from({ length: store.limit }, (_, ray) => ray);
    this.wasm = wasm;
    this.sound = graph.sound;
    kernel.dimension.value = this.dimension = store.dimension;
    kernel.lastSerial.value = store.lastSerial;
    kernel.open(store.limit);
    this.stride = kernel.recordBytes.value >>> 3;
    this.normal = kernel.normal.value >>> 3;
    this.created = kernel.created.value >>> 2;
    this.follow();
    for (const ray of rays) {
      this.doubles[this.recordOf(ray) + SERIAL] = store.serialOf(ray);
      this.setMargin(ray, store.margin(ray));
      store.read(ray, this.doubles.subarray(this.recordOf(ray) + COORDINATES));
    }
    for (const ray of rays) {
      if (store.serialOf(ray) === 0) kernel.remove(ray);
      for (const cut of store.incidence(ray)) kernel.addCut(ray, cut);
      for (const other of graph.neighbours.toArray(ray)) kernel.addEdge(ray, other);
    }
    this.follow();
  }

  get count(): number {
    return this.limit - this.words[(this.kernel.unused.value >>> 2) + 1];
  }

  serialOf(ray: number): number {
    return this.doubles[this.recordOf(ray) + SERIAL];
  }

  margin(ray: number): number {
    return this.doubles[this.recordOf(ray) + MARGIN];
  }

  setMargin(ray: number, margin: number): void {
    this.doubles[this.recordOf(ray) + MARGIN] = margin;
  }

  read(ray: number, out: Float64Array): void {
    for (let k = 0, p = this.recordOf(ray) + COORDINATES; k < this.dimension; k++) out[k] = this.doubles[p + k];
  }

  write(ray: number, coordinates: Float64Array): void {
    this.doubles.set(coordinates, this.recordOf(ray) + COORDINATES);
  }

  times(ray: number, vector: Float64Array): number {
    return timesAt(this.doubles, this.recordOf(ray) + COORDINATES, vector);
  }

  incidence(ray: number): number[] {
    const list = 2 * (this.recordOf(ray) + CUTS);
    return this.readList(list, new Array<number>(this.words[list + 1]));
  }

  begin({ index, normal, tolerance, doubtful, start }: Cut): number {
    this.doubles.set(normal, this.normal);
    return this.allocating(() => this.kernel.begin(index, start, tolerance, doubtful));
  }

  search(from: number, to: number): void {
    this.allocating(() => this.kernel.search(from, to));
  }

  finish({ created }: Cut): void {
    if (!this.allocating(() => this.kernel.finish())) this.sound = false;
    this.readList(this.created, created);
  }

  /** Makes a call that claims memory. It throws if there is none, and the rays must still be readable then. */
  private allocating<Answer>(call: () => Answer): Answer {
    try {
      return call();
    } finally {
      this.follow();
    }
  }

  private recordOf(ray: number): number {
    return this.table + ray * this.stride;
  }

  private readList(list: number, entries: number[]): number[] {
    const { words } = this;
    for (let i = 0, first = words[list] >>> 2; i < words[list + 1]; i++) entries[i] = words[first + i];
    return entries;
  }

  /** The kernel may have moved the records, or grown its memory, which blanks the views. */
  private follow(): void {
    this.table = this.kernel.table.value >>> 3;
    this.limit = this.kernel.limit.value;
    if (this.words.length > 0) return;
    const memory = this.wasm.reserve(0);
    this.doubles = new Float64Array(memory);
    this.words = new Uint32Array(memory);
  }
}
