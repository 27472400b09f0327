/** A cone has outgrown the memory that WebAssembly can have. It can still be read, but not cut again. */
export class OutOfMemoryError extends RangeError {
  constructor() {
    super('memory allocation failed: the polyhedron has grown too large');
  }
}
