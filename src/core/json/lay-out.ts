import { format } from 'jsonc-parser';

/** Indents JSON by moving white space only, so that big integers stay digit for digit. */
export function layOutJson(json: string): string {
  // The package's own `applyEdits` copies the text for each edit.
  let [result, copied] = ['', 0];
  for (const { offset, length, content } of format(json, undefined, { insertSpaces: true, tabSize: 2, eol: '\n' })) {
    result += json.slice(copied, offset) + content;
    copied = offset + length;
  }
  return result + json.slice(copied);
}
