import { holdsSecret, walk } from '../codecs/field';
import type { Field, Value } from '../codecs/model';
import {
  followsPrivateName,
  isPrivateName,
  mentionsPrivateKey,
  type PrivatePart,
  privatePartsOf,
} from '../codecs/private-text';
import type { Span } from '../codecs/recognition';

// Codecs mark the secrets that they know of. All others are marked here, as a tree is built, so that whatever
// shows a value needs to look only at `isSecret`.

/** In bytes: that of a key of 128 bits. */
const SHORTEST_KEY = 16;
const ONLY_DIGITS = /^\s*[\w+/=:-]{32,}\s*$/;
/** Evidence that no key's digits would give by chance. */
const BEYOND_CHANCE = 64;
const lossy = new TextDecoder();

/** The parts of a text that are secret, beyond those in the values that were found in it. */
export function privatePartsAmong(text: string, values: readonly Field[]): PrivatePart[] {
  if (!mentionsPrivateKey(text)) return [];
  const isOpen = ({ inner }: Field): boolean =>
    inner!.tree?.summary !== undefined && inner!.confidence >= BEYOND_CHANCE && !holdsSecret(inner!.tree);
  const secret = values.filter(({ inner }) => holdsSecret(inner!.tree));
  return privatePartsOf(text, { secret, open: values.filter(isOpen) });
}

/** Marks a range of the owner's bytes, and whatever fields lie in it. */
export function withholdRange(owner: Field, { start, end }: Span): void {
  if (owner.value !== undefined || owner.isSecret) return withhold(owner);
  fieldsAcross(owner, { start, end }).forEach(withhold);
  (owner.children ??= []).push({ name: 'Private key', start, end, isSecret: true });
}

/** A value may run on over several fields, as a block does that is written as a list of its lines. */
export function withholdSpellingOf(value: Field, owner: Field): void {
  if (!owner.children || !holdsSecret(value)) return;
  for (const field of fieldsAcross(owner, value)) field.value = '…';
}

/** Once the values inside its fields are known. A field's plain value spells whatever is inside it. */
export function withholdInFields(root: Field): Field {
  for (const field of walk(root)) {
    if (field.value === undefined && field.holds === undefined) continue;
    const hasInside = field.inner !== undefined || field.children !== undefined;
    if (hasInside && holdsSecret(field)) field.value &&= '…';
    else if (isPrivate(field)) withhold(field);
  }
  return root;
}

/** Bare key material says nothing of itself, so the name that a document gives it must. */
export function withholdIfNamedPrivate(value: Value, document: string, offset: number): void {
  if (!followsPrivateName(document, offset)) return;
  const { text, structure } = value.content;
  const layer = value.layers.at(-1)!;
  const isBare = structure === undefined && (text === undefined || ONLY_DIGITS.test(text));
  const isKnown = value.layers.some(({ fields }) => fields?.some(({ isSecret }) => isSecret));
  if (!isBare || isKnown || layer.bytes.length < SHORTEST_KEY) return;
  const whole: Field = { name: 'Key material', start: 0, end: (layer.packet ?? layer).bytes.length, isSecret: true };
  Object.assign(layer, { fields: [whole], summary: 'Private key, as its name says' });
}

function fieldsAcross(owner: Field, { start, end }: Span): Field[] {
  return [...walk(owner)].filter((field) => field.value !== undefined && field.start < end && start < field.end);
}

/** By its name, or by text that nothing has searched: escaped in its JSON, or too deep for the budget. */
function isPrivate({ name, value = '', holds = value, inner }: Field): boolean {
  if (holds.length < SHORTEST_KEY) return false;
  const isText = typeof holds === 'string';
  if (isPrivateName(name) && (!isText || ONLY_DIGITS.test(holds))) return true;
  const text = isText || inner ? value : lossy.decode(holds);
  return mentionsPrivateKey(text) && privatePartsOf(text).length > 0;
}

export function withhold(field: Field): void {
  field.isSecret = true;
  for (const key of ['value', 'summary', 'likeliest', 'holds', 'inner', 'innerAt', 'children'] as const)
    delete field[key];
}
