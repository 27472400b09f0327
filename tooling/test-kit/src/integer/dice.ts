/** A seeded source of choices, on a counter that is mixed by the finaliser of MurmurHash3. */
export class Dice {
  private state: number;

  constructor(seed: number) {
    this.state = mixed(seed);
  }

  between(least: number, most: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return least + Math.floor((mixed(this.state) / 2 ** 32) * (most - least + 1));
  }

  list(length: number, least: number, most: number): number[] {
    return Array.from({ length }, () => this.between(least, most));
  }

  of<T>(items: readonly T[]): T {
    return items[this.between(0, items.length - 1)];
  }

  oneIn(count: number): boolean {
    return this.between(1, count) === 1;
  }
}

function mixed(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}
