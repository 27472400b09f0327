const SMALLEST_CELL = 4;

/** The items in an order in which near points tend to follow each other: the leaves of a k-d tree. */
export function inSpatialOrder<T>(items: readonly T[], pointOf: (item: T) => Float64Array): T[] {
  const ordered: T[] = [];
  const visit = (cell: { item: T; point: Float64Array }[]): void => {
    if (cell.length <= SMALLEST_CELL) return void ordered.push(...cell.map(({ item }) => item));
    const low = cell[0].point.slice();
    const high = cell[0].point.slice();
    for (const { point } of cell) {
      for (let k = 0; k < point.length; k++) {
        if (point[k] < low[k]) low[k] = point[k];
        else if (point[k] > high[k]) high[k] = point[k];
      }
    }
    const widths = high.map((entry, k) => entry - low[k]);
    const axis = widths.indexOf(Math.max(...widths));
    cell.sort((a, b) => a.point[axis] - b.point[axis]);
    visit(cell.slice(0, cell.length >> 1));
    visit(cell.slice(cell.length >> 1));
  };
  visit(items.map((item) => ({ item, point: pointOf(item) })));
  return ordered;
}
