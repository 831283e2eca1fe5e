import { concat } from '../../bytes/arrays';
import { asciiText, textOrNothing } from '../../bytes/charsets';
import type { StructureCodec } from '../codec';
import { walk } from '../field';
import type { Field } from '../model';
import { type Cursor, readTree } from './cursor';
import { webKeysIn } from './keys/web-keys';

// Read from the bytes and not by a JSON package, whose offsets count UTF-16 units and whose numbers lose digits.

const code = (character: string): number => character.charCodeAt(0);
const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_OBJECT, OPEN_ARRAY] = [...'"\\,:{['].map(code);
const CLOSING_DISTANCE = code('}') - code('{');
const SPACES = [...' \t\r\n'].map(code);
const DELIMITERS = [...SPACES, ...[...',]}'].map(code)];
const LITERAL = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;
const SECRET_MEMBERS = ['d', 'p', 'q', 'dp', 'dq', 'qi', 'oth', 'k', 'priv'];
const BYTE_ORDER_MARK_SIZE = 3;

export const json: StructureCodec = {
  kind: 'structure',
  id: 'json',
  label: 'JSON',
  extension: 'json',
  isText: true,
  accepts(bytes) {
    const first = bytes.subarray(0, 64).find((byte) => byte < 0x80 && !SPACES.includes(byte));
    const last = bytes.subarray(-64).findLast((byte) => !SPACES.includes(byte));
    return (first === OPEN_OBJECT || first === OPEN_ARRAY) && last === first + CLOSING_DISTANCE;
  },
  read(bytes, { budget }) {
    const tree = readTree('JSON', bytes, budget, (cursor, root) => {
      if (bytes[0] === 0xef) cursor.skip(BYTE_ORDER_MARK_SIZE);
      readValue(cursor, root);
      if (next(cursor) !== undefined) cursor.fail('malformed', `More follows the value at byte ${cursor.at}`);
    });
    for (const field of walk(tree)) withholdKey(field);
    return tree;
  },
  evidence: (root) => ([...walk(root)].some(({ problem }) => problem && problem.code !== 'limit') ? 0 : 8 * root.end),
  credentials: (bytes) => webKeysIn(textOrNothing(bytes)?.replace(/^\ufeff/, '') ?? ''),
  // A value in a string is found as it is spelled there, and so brings its escapes along.
  putBack: (bytes, { start, end }, held) => concat(bytes.subarray(0, start), held, bytes.subarray(end)),
};

/** The next byte that is not white space, which stays unread. */
function next(cursor: Cursor): number | undefined {
  while (cursor.remaining > 0 && cursor.bytes[cursor.at] <= 0x20) cursor.at++;
  return cursor.remaining > 0 ? cursor.bytes[cursor.at] : undefined;
}

function expect(cursor: Cursor, byte: number): void {
  next(cursor);
  if (cursor.byte() !== byte)
    cursor.fail('malformed', `"${String.fromCharCode(byte)}" is missing at byte ${cursor.at - 1}`);
}

function readValue(cursor: Cursor, field: Field): void {
  const first = next(cursor);
  if (first === OPEN_OBJECT || first === OPEN_ARRAY) readEntries(cursor, field, first);
  else field.value = first === QUOTE ? readString(cursor) : readLiteral(cursor);
}

function readEntries(cursor: Cursor, field: Field, opening: number): void {
  cursor.skip(1);
  let count = 0;
  for (; next(cursor) !== opening + CLOSING_DISTANCE; count++) {
    if (count > 0) expect(cursor, COMMA);
    next(cursor);
    cursor.field(`[${count}]`, (entry) => {
      if (opening === OPEN_OBJECT) {
        entry.name = readString(cursor);
        expect(cursor, COLON);
      }
      readValue(cursor, entry);
    });
  }
  cursor.skip(1);
  if (count === 0) field.value = opening === OPEN_OBJECT ? '{}' : '[]';
}

/** A JSON Web Key (RFC 7518) is known by its `kty`. */
function withholdKey({ children = [] }: Field): void {
  if (!children.some(({ name }) => name === 'kty')) return;
  for (const member of children.filter(({ name }) => SECRET_MEMBERS.includes(name))) {
    member.isSecret = true;
    delete member.value;
    delete member.children;
  }
}

function readString(cursor: Cursor): string {
  const start = cursor.at;
  expect(cursor, QUOTE);
  for (let byte = cursor.byte(); byte !== QUOTE; byte = cursor.byte()) if (byte === BACKSLASH) cursor.skip(1);
  try {
    return JSON.parse(asciiText(cursor.bytes.subarray(start, cursor.at))) as string;
  } catch {
    return cursor.fail('malformed', `The string at byte ${start} has a wrong escape or a control character`);
  }
}

function readLiteral(cursor: Cursor): string {
  const start = cursor.at;
  while (cursor.remaining > 0 && !DELIMITERS.includes(cursor.bytes[cursor.at])) cursor.at++;
  const literal = asciiText(cursor.bytes.subarray(start, cursor.at));
  return LITERAL.test(literal) ? literal : cursor.fail('malformed', `There is no value at byte ${start}`);
}
