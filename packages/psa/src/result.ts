import type { Result, Vertex } from '@molp/core-model';

export interface PsaVertex extends Vertex {
  /**
   * The corners of the vertex's region of weights, each scaled like `weights`: it is optimal exactly for their
   * mixtures. In a `partial` result a region may be only a part of the true one.
   */
  readonly region: readonly (readonly number[])[];
}

export interface PsaResult extends Result {
  readonly vertices: readonly PsaVertex[];
}
