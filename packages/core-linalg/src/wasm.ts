const PAGE = 65536;
const compiled = /* @__PURE__ */ new Map<string, WebAssembly.Module>();

export interface WasmKernels<Exports> {
  readonly exports: Exports;
  /** Grows the memory to at least this size and returns it. Views of the one returned before go blank. */
  reserve(bytes: number): ArrayBuffer;
}

/** A new instance of a module given in base64; nothing if WebAssembly or its vector instructions are missing or forbidden. */
export function loadWasm<Exports>(base64: string): WasmKernels<Exports> | undefined {
  try {
    const module =
      compiled.get(base64) ?? new WebAssembly.Module(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
    compiled.set(base64, module);
    const memory = new WebAssembly.Memory({ initial: 1 });
    return {
      exports: new WebAssembly.Instance(module, { env: { memory } }).exports as Exports,
      reserve(bytes) {
        memory.grow(Math.max(0, Math.ceil((bytes - memory.buffer.byteLength) / PAGE)));
        return memory.buffer;
      },
    };
  } catch {
    return undefined;
  }
}
