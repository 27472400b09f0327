import Papa from 'papaparse';

/** A leading apostrophe keeps a spreadsheet from taking the text for a formula. */
export function asText(text: string): string {
  return /^\s*[=+\-@'＝＋－＠]/.test(text) ? `'${text}` : text;
}

/** One line, without its end. A cell with a semicolon is quoted too, for spreadsheets that split on those. */
export function csvLine(cells: readonly (string | number)[]): string {
  return Papa.unparse([cells], { quotes: (cell: unknown) => typeof cell === 'string' && cell.includes(';') });
}
