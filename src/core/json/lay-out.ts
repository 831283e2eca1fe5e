import { applyEdits, format } from 'jsonc-parser';

/** Indents JSON by moving white space only, so that big integers stay digit for digit. */
export function layOutJson(json: string): string {
  return applyEdits(json, format(json, undefined, { insertSpaces: true, tabSize: 2, eol: '\n' }));
}
