const PAGE = 65536;
const compiled = /* @__PURE__ */ new Map<string, WebAssembly.Module>();

type Imports = Readonly<Record<string, (...numbers: number[]) => number>>;

export interface WasmKernels<Exports> {
  readonly exports: Exports;
  /** Grows the memory to at least this size and returns it. If it grew, views of the one before go blank. */
  reserve(bytes: number): ArrayBuffer;
}

/**
 * A new instance of a module; nothing if WebAssembly or its SIMD instructions are missing or forbidden. `code` is in
 * base64. `imports` are its `env`.
 *
 * Its memory starts with `bytes`, which cost nothing until they are used. It should seldom have to grow: after the first
 * growth in a thread, V8 compiles all code on typed arrays again, with a further check at each access.
 */
export function loadWasm<Exports>(code: string, bytes = 0, imports: Imports = {}): WasmKernels<Exports> | undefined {
  try {
    const module = compiled.get(code) ?? new WebAssembly.Module(bytesOf(code));
    compiled.set(code, module);
    const memory = new WebAssembly.Memory({ initial: 1 + Math.floor(bytes / PAGE) });
    return {
      exports: new WebAssembly.Instance(module, { env: { ...imports, memory } }).exports as Exports,
      reserve(needed) {
        if (needed > memory.buffer.byteLength) memory.grow(Math.ceil((needed - memory.buffer.byteLength) / PAGE));
        return memory.buffer;
      },
    };
  } catch {
    return undefined;
  }
}

function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
