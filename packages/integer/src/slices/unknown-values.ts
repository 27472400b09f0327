// Keeps known solutions out of an integer program by bounds alone, which no tolerance of an engine can blur.
import type { LinearProgram, LpModel } from '@molp/core-model';

interface Search {
  readonly model: LpModel;
  /** Those of the integer variables. */
  readonly columns: readonly number[];
  /** Solves the model within its present bounds, and gives the values of those columns. */
  readonly ask: () => Promise<number[] | undefined>;
  readonly isKnown: (values: readonly number[]) => boolean;
}

type Box = Pick<LinearProgram, 'columnLower' | 'columnUpper'>;

/**
 * Whole values in a box that solve the model and are not known, if there are any. Around known ones the box is cut into
 * parts, by the first column that differs from them and by its side. The model is left with the bounds of the box.
 */
export async function unknownValues(search: Search, box: Box): Promise<number[] | undefined> {
  const { model, columns, ask, isKnown } = search;
  const load = ({ columnLower, columnUpper }: Box): void =>
    columns.forEach((j) => model.setColumnBounds(j, columnLower[j], columnUpper[j]));
  const copy = (of: Box): Box => ({ columnLower: of.columnLower.slice(), columnUpper: of.columnUpper.slice() });
  const parts = [box];
  let unknown: number[] | undefined;
  for (let part = parts.pop(); part && !unknown; part = parts.pop()) {
    load(part);
    const values = await ask();
    if (!values || !isKnown(values)) {
      unknown = values;
      continue;
    }
    const rest = copy(part);
    columns.forEach((j, p) => {
      const [below, above] = [copy(rest), copy(rest)];
      below.columnUpper[j] = values[p] - 1;
      above.columnLower[j] = values[p] + 1;
      parts.push(...[below, above].filter(({ columnLower, columnUpper }) => columnLower[j] <= columnUpper[j]));
      rest.columnLower[j] = rest.columnUpper[j] = values[p];
    });
  }
  load(box);
  return unknown;
}
