import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { walk } from '../../src/core/codecs/field';
import { structureById } from '../../src/core/codecs/registry';
import { printTree } from '../../src/core/describe/print';
import { structureOf } from '../../src/core/recognise/structures';
import { wholeBudget } from '../../src/core/recognise/tree';

const FOLDER = 'test/unit/fixtures/certificates';

const joined = (parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

/** One element of DER. Its parts are bytes or text. */
export function der(tag, ...parts) {
  const content = joined(parts);
  const digits = content.length.toString(16);
  const size = Buffer.from(digits.padStart(digits.length + (digits.length % 2), '0'), 'hex');
  return joined([[tag], content.length < 128 ? [] : [0x80 | size.length], size, content]);
}
export const sequence = (...parts) => der(0x30, ...parts);
export const octets = (...parts) => der(0x04, ...parts);
export const integer = (...bytes) => der(0x02, bytes);
export const indefinite = (tag, ...parts) => joined([[tag, 0x80], ...parts, [0, 0]]);

export function oid(dotted) {
  const [top, second, ...rest] = dotted.split('.').map(BigInt);
  const digits = (arc, more = 0) => [...(arc > 127n ? digits(arc >> 7n, 0x80) : []), Number(arc & 127n) | more];
  return der(0x06, ...[40n * top + second, ...rest].map((arc) => digits(arc)));
}

export const fromPem = (text) => Buffer.from(/-----\s([^-]+)-----/.exec(text)[1], 'base64');
export const sample = (name) => fromPem(readFileSync(`${FOLDER}/${name}.pem`, 'utf8'));

/** Summaries count the days from now. */
export function on(day, action) {
  const { now } = Date;
  Date.now = () => Date.parse(day);
  try {
    return action();
  } finally {
    Date.now = now;
  }
}

export const readAs = (id, bytes, budget = wholeBudget()) => structureById(id).read(bytes, { budget });
/** The id of the structure that earns a hover, if any. */
export const idOf = (bytes) => structureOf(bytes)?.codec.id;
export const fieldsOf = (root) => [...walk(root)];
export const named = (root, name) => fieldsOf(root).find((field) => field.name === name);
export const problemsOf = (root) => fieldsOf(root).flatMap(({ problem }) => problem ?? []);
export const highlightsOf = (root) =>
  fieldsOf(root).flatMap(({ name, isShownInHover }) => (isShownInHover ? name : []));
export const jsonOf = (id, bytes, note = () => {}) => JSON.parse(structureById(id).notations[0].print(bytes, note));

export function assertPlaced(root) {
  for (const { start, end, children = [] } of walk(root)) {
    for (const child of children) {
      if (child.start < start || child.end < child.start || end < child.end) assert.fail(`${child.name} is misplaced`);
    }
  }
}

/** With DECANT_UPDATE set, it writes the expected tree instead, for you to review. */
export function assertTree(name, id, bytes) {
  assert.equal(idOf(bytes), id);
  const root = on('2026-01-01', () => readAs(id, bytes));
  assertPlaced(root);
  const [file, printed] = [`${FOLDER}/${name}.txt`, `${printTree(root)}\n`];
  if (process.env.DECANT_UPDATE) writeFileSync(file, printed);
  assert.equal(printed, readFileSync(file, 'utf8'));
}

/** From `shortest` bytes on, each start of the bytes is still known for what it is, and says where it ends. */
export function assertCutsShow(id, bytes, shortest, step = 1) {
  for (let size = shortest; size < bytes.length; size += step) {
    const start = bytes.subarray(0, size);
    assert.equal(idOf(start), id, `at ${size} bytes`);
    const root = readAs(id, start);
    assertPlaced(root);
    const messages = problemsOf(root).flatMap(({ code, message }) => (code === 'expired' ? [] : message));
    assert.match(messages.join('\n'), new RegExp(`^Cut short at byte ${size}\\b.*$`));
  }
}

export function withByte(bytes, at, value) {
  const changed = Buffer.from(bytes);
  changed[at] = value;
  return changed;
}
