// The arrays of assembly/simd-simplex/state.as, which says what each holds, and their places in the kernel's memory.
import { loadWasm } from '@molp/core-linalg';
import { padded } from './span-layout.js';
import { WASM } from './simd-simplex-wasm.js';

export type Globals = Record<string, WebAssembly.Global>;

export interface Sizes {
  readonly n: number;
  readonly m: number;
  readonly blocks: number;
  readonly objectives: number;
  readonly lines: number;
  readonly places: number;
  /** The dense columns of the inverse, and the entries of sparse factors, that there is room for. */
  readonly slots: number;
  readonly factorEntries: number;
}

const BY_VARIABLE = [
  ...(['lower', 'upper', 'value', 'scale', 'solution', 'move', 'fullMove', 'ownBound'] as const),
  ...(['cost', 'reduced', 'edgeWeight', 'inFrame', 'row', 'overlap'] as const),
];
const BY_ROW = ['column', 'dual', 'inverseRow', 'work', 'solved', 'epsilonPart', 'ratio', 'coverInverse'] as const;
const BY_BLOCK = ['unit', 'largestValue', 'primalTolerance'] as const;
const INTEGERS_BY_VARIABLE = ['block', 'free', 'members', 'status'] as const;
const INTEGERS_BY_ROW = ['head', 'edgeRows', 'blockers', 'slotOf', 'coverAt'] as const;

type DoubleName =
  | (typeof BY_VARIABLE | typeof BY_ROW | typeof BY_BLOCK)[number]
  | ('pairs' | 'weights' | 'lineValue' | 'inverse' | 'slotInverse' | 'etaInverse' | 'etaValue');
type IntegerName =
  | (typeof INTEGERS_BY_VARIABLE | typeof INTEGERS_BY_ROW)[number]
  | ('lines' | 'lineIndex' | 'rowOfSlot' | 'etaRow' | 'etaStart' | 'etaIndex');

export type Arrays = Record<DoubleName, Float64Array> & Record<IntegerName, Int32Array>;

function lengthsOf(sizes: Sizes): { doubles: Record<DoubleName, number>; integers: Record<IntegerName, number> } {
  const { n, m, blocks, objectives, lines, places, slots, factorEntries } = sizes;
  const all = <Name extends string>(length: number, names: readonly Name[]): Record<Name, number> =>
    Object.fromEntries(names.map((name) => [name, length])) as Record<Name, number>;
  const [height, width] = [padded(m), padded(n + m)];
  return {
    doubles: {
      ...all(width, BY_VARIABLE),
      ...all(height, BY_ROW),
      ...all(blocks, BY_BLOCK),
      ...all(2 * height, ['pairs', 'etaInverse']),
      weights: objectives,
      lineValue: places,
      slotInverse: slots,
      etaValue: factorEntries,
      inverse: height * slots,
    },
    integers: {
      ...all(width, INTEGERS_BY_VARIABLE),
      ...all(m, INTEGERS_BY_ROW),
      ...all(2 * m + 1, ['etaRow', 'etaStart']),
      lines,
      lineIndex: places,
      rowOfSlot: slots,
      etaIndex: factorEntries,
    },
  };
}

/**
 * Loads the kernel and tells it where each array is; nothing if it cannot run or have its memory. The system gives a page
 * no memory until it is used, so spare room is free.
 */
export function loadKernel<Kernel extends Globals>(sizes: Sizes): { kernel: Kernel; arrays: Arrays } | undefined {
  const { doubles, integers } = lengthsOf(sizes);
  const places = [
    ...Object.entries(doubles).map(([name, length]) => ({ name, length, Type: Float64Array, at: 0 })),
    ...Object.entries(integers).map(([name, length]) => ({ name, length, Type: Int32Array, at: 0 })),
  ];
  let end = 0;
  for (const place of places) {
    place.at = end;
    // Each array starts a cache line, and has room behind it for the end of a span.
    end += 64 * Math.ceil((place.Type.BYTES_PER_ELEMENT * (place.length + 4)) / 64);
  }
  const wasm = loadWasm<Kernel>(WASM, end);
  if (!wasm) return undefined;
  const views = places.map(({ name, length, Type, at }) => {
    wasm.exports[name].value = at;
    return [name, new Type(wasm.reserve(end), at, length)];
  });
  return { kernel: wasm.exports, arrays: Object.fromEntries(views) as Arrays };
}
