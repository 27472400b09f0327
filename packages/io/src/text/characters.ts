const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** Spaces, tabs and other controls; the no-break space; a byte-order mark. */
export const isBlank = (code: number): boolean => code <= 32 || code === 0xa0 || code === 0xfeff;
export const endsLine = (code: number): boolean => code === LINE_FEED || code === CARRIAGE_RETURN;
export const isDigit = (code: number): boolean => code >= 48 && code <= 57;

/** The line ends from `start` up to `end`. CRLF is one. */
export function countLineEnds(text: string, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === LINE_FEED || (code === CARRIAGE_RETURN && text.charCodeAt(at + 1) !== LINE_FEED)) count++;
  }
  return count;
}

/** The line, from 1, of an offset. */
export function lineAt(text: string, offset: number): number {
  return 1 + countLineEnds(text, 0, offset);
}

/** What a terminal obeys instead of showing, and what reorders or breaks the text around it. */
const CONTROLS = /[^ -~\xa0-\u2027\u202f-\u2065\u206a-\uffff]/g;

/** Shows control characters as `\uXXXX`, which inside a JSON string means the same. */
export function escapeControls(text: string): string {
  return text.replace(CONTROLS, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
