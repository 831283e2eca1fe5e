import { readSavedText } from '../bytes/charsets';
import { type Credential, ENCRYPTED } from '../codecs/credential';
import { walk } from '../codecs/field';
import type { Value } from '../codecs/model';
import { structureById } from '../codecs/registry';
import { glanceBudget } from '../describe/describe';
import { limits } from '../limits';
import { analyse } from '../recognise/detect';
import { probeBytes } from '../recognise/probe';
import { findValues } from '../recognise/scan';
import { explore } from '../recognise/tree';

// The keys and certificates in a value or a file.

const LONGEST_BARE_KEY = 4096;

export interface Named extends Credential {
  /** What its value is said to be: "Certificate for shop.example.com". */
  summary?: string;
}

/** Those that a value is itself, and not those that lie inside it. */
export function ownCredentials({ bytes, content: { structure }, layers, tree }: Value): Named[] {
  if (layers.some(({ isEncryptedKey }) => isEncryptedKey)) return [{ kind: 'private key', obstacle: ENCRYPTED }];
  const credentials = structure === undefined ? [] : (structureById(structure).credentials?.(bytes) ?? []);
  return credentials.map((credential) => ({
    ...credential,
    summary: credentials.length === 1 ? tree?.summary : undefined,
  }));
}

/** At any depth, in order. A key that a token carries proves nothing, and is left out. */
export function credentialsIn(given: Value): Named[] {
  if (given.layers.some(({ signed }) => signed)) return [];
  const value = 'tree' in given ? given : explore(given, glanceBudget());
  const own = ownCredentials(value);
  if (own.length > 0 || !value.tree) return own;
  return [...walk(value.tree)].flatMap(({ inner }) => (inner ? credentialsIn(inner) : []));
}

/** In DER, in JSON, or anywhere in a text. */
export function credentialsInFile(bytes: Uint8Array): Named[] {
  const whole = probeBytes(bytes, limits.hoverInflatedBytes);
  const own = ownCredentials(whole);
  if (own.length > 0 || whole.content.fileType) return credentialsIn(whole);
  if (whole.content.text === undefined && whole.bytes.includes(0)) return [];
  const { text } = readSavedText(whole.bytes);
  const found = findValues(text).map(({ value }) => value);
  // A bare key of a few bytes shows too little to be found, unless it is all that there is.
  const isBare = found.length === 0 && text.length <= LONGEST_BARE_KEY;
  return (isBare ? analyse(text, undefined, limits.hoverInflatedBytes).slice(0, 1) : found).flatMap(credentialsIn);
}
