const PAGE = 65536;
const BASE64_MAGIC = 'AGFzb';
const compiled = /* @__PURE__ */ new Map<string, WebAssembly.Module>();

export interface WasmKernels<Exports> {
  readonly exports: Exports;
  /** Grows the memory to at least this size and returns it. If it grew, views of the one before go blank. */
  reserve(bytes: number): ArrayBuffer;
}

/**
 * A new instance of a module; nothing if WebAssembly or its vector instructions are missing or forbidden. `code` is in
 * base64, or in a text form that keeps the bytes apart and so compresses a quarter better.
 *
 * Its memory starts with `bytes`, which cost nothing until they are used. It should seldom have to grow: after the first
 * growth in a thread, V8 compiles all code on typed arrays again, with a further check at each access.
 */
export function loadWasm<Exports>(code: string, bytes = 0): WasmKernels<Exports> | undefined {
  try {
    const module = compiled.get(code) ?? new WebAssembly.Module(bytesOf(code));
    compiled.set(code, module);
    const memory = new WebAssembly.Memory({ initial: 1 + Math.floor(bytes / PAGE) });
    return {
      exports: new WebAssembly.Instance(module, { env: { memory } }).exports as Exports,
      reserve(needed) {
        if (needed > memory.buffer.byteLength) memory.grow(Math.ceil((needed - memory.buffer.byteLength) / PAGE));
        return memory.buffer;
      },
    };
  } catch {
    return undefined;
  }
}

/** In the text form, `0` to `{` are the bytes up to 75, and `$`, `%` or `&` adds 76, 152 or 228 to the next. */
function bytesOf(code: string): Uint8Array<ArrayBuffer> {
  if (code.startsWith(BASE64_MAGIC)) return Uint8Array.from(atob(code), (byte) => byte.charCodeAt(0));
  const bytes = new Uint8Array(code.length);
  let length = 0;
  for (let i = 0; i < code.length; i++) {
    const digit = code.charCodeAt(i) - 48;
    if (digit < 0) bytes[length] = 76 * (digit + 13);
    else bytes[length++] += digit;
  }
  return bytes.subarray(0, length);
}
