const PAGE = 65536;
const BASE64_MAGIC = 'AGFzb';
/** Three marks, then the digits. Common bytes have the characters that are common in scripts, which compresses best. */
const LETTERS = 'ep=tri.(;[md{]ac0+w:!E$v?PO-hIgSA)Ms, ly42*o1B}zRLCxQNfTq>jD<5~_X86unkW&F3Ub/|V';
const compiled = /* @__PURE__ */ new Map<string, WebAssembly.Module>();

type Imports = Readonly<Record<string, (...numbers: number[]) => number>>;

export interface WasmKernels<Exports> {
  readonly exports: Exports;
  /** Grows the memory to at least this size and returns it. If it grew, views of the one before go blank. */
  reserve(bytes: number): ArrayBuffer;
}

/**
 * A new instance of a module; nothing if WebAssembly or its vector instructions are missing or forbidden. `code` is in
 * base64, or in a text form that keeps the bytes apart and so compresses a third better. `imports` are its `env`.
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

/**
 * A text form has digits for the bytes up to 75, and three marks that add 76, 152 or 228 to the next. The plain one has
 * the digits `0` to `{` and the marks `$`, `%` and `&`. A module's first byte is 0, which tells the two apart.
 * Names stand as they are between two `#`, so that they compress together with the script that uses them.
 */
function bytesOf(code: string): Uint8Array<ArrayBuffer> {
  if (code.startsWith(BASE64_MAGIC)) return Uint8Array.from(atob(code), (byte) => byte.charCodeAt(0));
  const bytes = new Uint8Array(code.length);
  const digitOf = new Int8Array(128).map((_, character) =>
    code[0] === '0' ? character - (character < 48 ? 39 : 48) : LETTERS.indexOf(String.fromCharCode(character)) - 3,
  );
  let length = 0;
  code.split('#').forEach((part, place) => {
    for (let i = 0; i < part.length; i++) {
      const digit = place % 2 ? part.charCodeAt(i) : digitOf[part.charCodeAt(i)];
      if (digit < 0) bytes[length] = 76 * (digit + 4);
      else bytes[length++] += digit;
    }
  });
  return bytes.subarray(0, length);
}
