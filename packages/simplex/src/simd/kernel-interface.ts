// What the SIMD kernel and its host must agree on. AssemblyScript imports this file, so it holds only numbers.

/** What the kernel's `iterate` returns. */
export const RUNNING = 0;
export const OPTIMAL = 1;
/** The inverse must be loaded anew. */
export const REFACTORIZE = 2;
/** The LP is not one for this method. */
export const FAILED = 3;

/** How many integers describe a line of a `SpanLayout`, and which is which. */
export const LINE_FIELDS = 4;
export const FIRST_PLACE = 0;
export const SPAN_START = 1;
export const SPAN_LENGTH = 2;
export const END_PLACE = 3;
