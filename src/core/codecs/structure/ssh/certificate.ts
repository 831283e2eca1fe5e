import { formatTime, hexOf, oneLine, phrases } from '../../../wording';
import { dayOf, expiryOf, markExpiry, type Validity } from '../../expiry';
import type { Field } from '../../model';
import type { Cursor } from '../cursor';
import { highlight, listOf, LONGEST_SUMMARY } from '../describing';
import { type KeyType, readKeyParts, readNestedKey } from './public-key';
import { bytesField, eachWithin, takeName, takeText, takeUint32, takeUint64, valueField, within } from './wire';

// OpenSSH's PROTOCOL.certkeys.

const ROLES: Readonly<Record<string, string>> = { 1: 'user', 2: 'host' };
const NAMED_PRINCIPALS = 3;

interface Certificate extends Validity {
  role?: string;
  holder?: string;
}

/** In milliseconds. A time past what a date can hold stands for never. */
function readTime(cursor: Cursor, name: string): number {
  let time = Infinity;
  cursor.field(name, (field) => {
    const seconds = takeUint64(cursor);
    const date = formatTime(1000 * Number(seconds));
    if (date) time = 1000 * Number(seconds);
    Object.assign(field, date ? { value: date } : { value: String(seconds), summary: 'never' });
  });
  return time;
}

function readValidity(cursor: Cursor, certificate: Certificate): void {
  cursor.field('Validity', (validity) => {
    const [from, until] = [readTime(cursor, 'Not before'), readTime(cursor, 'Not after')];
    if (from === Infinity) return void (validity.summary = 'never');
    Object.assign(certificate, { from, until });
    const end = until === Infinity ? 'for ever' : `to ${dayOf(until)}`;
    highlight(validity, from === 0 ? end : `${dayOf(from)} ${end}`);
  });
}

function readOption(cursor: Cursor): Field {
  return cursor.field('Option', (option) => {
    option.name = takeName(cursor);
    // The data of those that OpenSSH defines is empty, or one string.
    const size = cursor.remaining >= 8 ? cursor.view.getUint32(cursor.at) : 0;
    const isWrapped = size >= 4 && cursor.view.getUint32(cursor.at + 4) === size - 4;
    option.value = isWrapped ? within(cursor, () => takeText(cursor)) : takeText(cursor);
  });
}

function readOptions(cursor: Cursor, name: string): Field {
  return cursor.field(name, (field) => {
    const options = eachWithin(cursor, () => readOption(cursor));
    field.summary =
      oneLine(options.map(({ name, value }) => (value ? `${name}=${value}` : name)).join(', '), LONGEST_SUMMARY) ||
      'none';
  });
}

export function readSignature(cursor: Cursor): void {
  cursor.field('Signature', (signature) =>
    within(cursor, () => {
      signature.summary = `${valueField(cursor, 'Algorithm', takeName).value}, not checked`;
      bytesField(cursor, 'Value');
      if (cursor.remaining === 0) return;
      valueField(cursor, 'Security key flags', () => cursor.byte());
      valueField(cursor, 'Security key counter', takeUint32);
    }),
  );
}

function readMembers(cursor: Cursor, type: KeyType, certificate: Certificate): void {
  bytesField(cursor, 'Nonce');
  cursor.field('Public key', (key) => {
    const fingerprint = readKeyParts(cursor, type, (kind) => (key.summary = kind));
    highlight(key, `${key.summary} · ${fingerprint}`);
  });
  cursor.field('Serial number', (field) => {
    const serial = takeUint64(cursor);
    [field.value, field.summary] = [hexOf(serial, 16), `${serial} in decimal`];
  });
  const role = valueField(cursor, 'Role', takeUint32);
  if (role.value! in ROLES) certificate.role = role.summary = ROLES[role.value!];
  const id = valueField(cursor, 'Key id', takeText);
  if (id.value) [id.isShownInHover, certificate.holder] = [true, oneLine(id.value)];
  cursor.field('Principals', (field) => {
    const principals = eachWithin(cursor, () => valueField(cursor, 'Principal', takeText));
    highlight(field, listOf(principals) || 'none listed');
    if (principals.length > 0) certificate.holder = listOf(principals, NAMED_PRINCIPALS);
  });
  readValidity(cursor, certificate);
  const critical = readOptions(cursor, 'Critical options');
  if (critical.children) critical.isShownInHover = true;
  readOptions(cursor, 'Extensions');
  bytesField(cursor, 'Reserved');
  readNestedKey(cursor, 'Authority key');
  readSignature(cursor);
}

/** Reads what follows the type into the open field, which gets its summary even if the bytes end early. */
export function readCertificate(cursor: Cursor, field: Field, type: KeyType): void {
  const certificate: Certificate = {};
  try {
    readMembers(cursor, type, certificate);
  } finally {
    const { role, holder } = certificate;
    const title = ['SSH', role, 'certificate', holder && `for ${holder}`].filter(Boolean).join(' ');
    field.summary = phrases(title, expiryOf(certificate));
    markExpiry(field, certificate, holder);
  }
}
