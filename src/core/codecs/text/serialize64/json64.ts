import { createScanner } from 'jsonc-parser';
import { viewOf } from '../../../bytes/arrays';
import { ARRAY_TYPES, type ArrayType, ELEMENTS, readElements, writeElement } from '../../../bytes/elements';
import { DecodeError, outcomeOf } from '../../../errors';
import type { Replacement } from '../../recognition';
import { read, write } from '../shared/read-write';
import { serialize64, SERIALIZE64_MARKER } from './serialize64';

// JSON64 is JSON whose typed arrays are serialize64 strings. The readable form is {"$Int16Array": [1, -2]}.
// Both directions work on tokens, so every other character stays, and a selection need not be a whole document.

export interface Json64Edit {
  replacements: Replacement[];
  /** Strings that start with the marker but are no typed array. They are left alone. */
  skipped: { reason: string; offset: number }[];
}

interface Token {
  start: number;
  end: number;
  /** The first character of a string is `"`, and its `value` has the escapes resolved. */
  first: string;
  value: string;
}

function tokensOf(json: string): Token[] {
  const scanner = createScanner(json, true);
  const tokens: Token[] = [];
  for (scanner.scan(); scanner.getTokenOffset() < json.length; scanner.scan()) {
    const start = scanner.getTokenOffset();
    const end = start + scanner.getTokenLength();
    tokens.push({
      start,
      end,
      first: json[start],
      value: json[start] === '"' ? scanner.getTokenValue() : json.slice(start, end),
    });
  }
  return tokens;
}

export function expandJson64(json: string): Json64Edit {
  const edit: Json64Edit = { replacements: [], skipped: [] };
  tokensOf(json).forEach(({ start, end, first, value }, i, tokens) => {
    if (first !== '"' || !value.startsWith(SERIALIZE64_MARKER) || tokens.at(i + 1)?.first === ':') return;
    const decoded = outcomeOf(() => read(serialize64, value, { strict: true }));
    if (decoded instanceof DecodeError) {
      edit.skipped.push({ reason: decoded.reason, offset: start });
      return;
    }
    const type = decoded.options.type as ArrayType;
    const numbers = readElements(decoded.bytes, ELEMENTS[type], 'le').map((number) => toJsonNumber(number, type));
    edit.replacements.push({ start, end, text: `{"$${type}": [${numbers.join(', ')}]}` });
  });
  return edit;
}

/** What JSON tools would change or refuse goes in a string: NaN, infinities, -0 and 64-bit integers. */
function toJsonNumber(number: string, type: ArrayType): string {
  return type.startsWith('Big') || /N|I|^-0$/.test(number) ? `"${number}"` : number;
}

export function packJson64(json: string): Json64Edit {
  const tokens = tokensOf(json);
  const replacements: Replacement[] = [];
  for (let i = 0; i + 3 < tokens.length; i++) {
    const [open, key, colon, list] = tokens.slice(i, i + 4);
    const type = open.first === '{' && ARRAY_TYPES.find((name) => key.value === `$${name}`);
    if (!type || colon.first !== ':' || list.first !== '[') continue;
    let close = i + 4;
    while (close < tokens.length && !'[]{}'.includes(tokens[close].first)) close++;
    if (tokens.at(close)?.first !== ']' || tokens.at(close + 1)?.first !== '}') {
      throw new DecodeError(`"${key.value}" must be the only key of its object, and hold a flat list`, key.start, json);
    }
    const bytes = packNumbers(
      tokens.slice(i + 4, close).filter(({ first }) => first !== ','),
      type,
      json,
    );
    replacements.push({
      start: open.start,
      end: tokens[close + 1].end,
      text: `"${write(serialize64, bytes, { type })}"`,
    });
    i = close;
  }
  return { replacements, skipped: [] };
}

function packNumbers(numbers: Token[], type: ArrayType, json: string): Uint8Array {
  const bytes = new Uint8Array(numbers.length * ELEMENTS[type].size);
  const view = viewOf(bytes);
  numbers.forEach(({ value, start }, i) => {
    const outcome = outcomeOf(() => writeElement(view, i, value, type, 'le'));
    if (outcome instanceof DecodeError) throw new DecodeError(outcome.reason, start, json);
  });
  return bytes;
}
