// The rows and columns of the matrix, each a dense span and a list of its other entries.
import { END_PLACE, FIRST_PLACE, LINE_FIELDS, SPAN_LENGTH, SPAN_START } from "../../src/simd/kernel-interface";
import { addMultiple, dot, Doubles, Integers } from "./arrays";
import { lineIndex, lines, lineValue, m, n } from "./state";

/** `out += factor · line`. */
function addLine(out: Doubles, factor: f64, line: i32): void {
  const index = lineIndex;
  const entry = lineValue;
  const first = lines[LINE_FIELDS * line + FIRST_PLACE];
  const length = lines[LINE_FIELDS * line + SPAN_LENGTH];
  addMultiple(out.from(lines[LINE_FIELDS * line + SPAN_START]), factor, entry.from(first), length);
  for (let p = first + length, end = lines[LINE_FIELDS * line + END_PLACE]; p < end; p++) {
    const i = index[p];
    out[i] += factor * entry[p];
  }
}

/** `out += sign · Σ factors[i] · row i`. */
export function addRows(out: Doubles, sign: f64, factors: Doubles): void {
  for (let i = 0; i < m; i++) if (factors[i] != 0) addLine(out, sign * factors[i], i);
}

@inline
export function addColumn(out: Doubles, factor: f64, variable: i32): void {
  addLine(out, factor, m + variable);
}

/** `out[s] = factor · vector · column` for the first `count` variables of a list. */
export function dotColumns(vector: Doubles, factor: f64, list: Integers, count: i32, out: Doubles): void {
  const index = lineIndex;
  const entry = lineValue;
  const records = changetype<usize>(lines) + 4 * LINE_FIELDS * m;
  for (let s = 0; s < count; s++) {
    const line = changetype<Integers>(records + 4 * LINE_FIELDS * list[s]);
    let p = line[FIRST_PLACE];
    let sum = 0.0;
    if (line[SPAN_LENGTH] > 0) {
      sum = dot(vector.from(line[SPAN_START]), entry.from(p), line[SPAN_LENGTH]);
      p += line[SPAN_LENGTH];
    }
    for (const end = line[END_PLACE]; p < end; p++) sum += vector[index[p]] * entry[p];
    out[s] = factor * sum;
  }
}

@inline
export function addObjective(out: Doubles, factor: f64, objective: i32): void {
  addLine(out, factor, m + n + m + objective);
}

/** The row of a column's only entry, or -1 if it has more. */
export function onlyRow(variable: i32): i32 {
  const first = lines[LINE_FIELDS * (m + variable) + FIRST_PLACE];
  return lines[LINE_FIELDS * (m + variable) + END_PLACE] == first + 1 ? lineIndex[first] : -1;
}

export function onlyEntry(variable: i32): f64 {
  return lineValue[lines[LINE_FIELDS * (m + variable) + FIRST_PLACE]];
}
