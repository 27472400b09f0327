/** Where a solution is not zero. Finding that is most of the work on a wide LP, so those who read one solution share it. */
export class Support {
  /** The first `count` entries. */
  readonly index: Int32Array;
  count = 0;

  constructor(columns: number) {
    this.index = new Int32Array(columns);
  }

  of(x: Float64Array): this {
    const { index } = this;
    let count = 0;
    for (let j = 0; j < index.length; j++) if (x[j] !== 0) index[count++] = j;
    this.count = count;
    return this;
  }
}
