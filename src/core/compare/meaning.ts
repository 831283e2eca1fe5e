import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToText, textToBytes } from '../bytes/charsets';
import { toHex } from '../bytes/digits/hex';
import type { StructureCodec } from '../codecs/codec';
import { holdsSecret, walk } from '../codecs/field';
import type { Field, Layer, Value } from '../codecs/model';
import { layerCodecById, structureById } from '../codecs/registry';
import { ownCredentials } from '../crypto/credentials';
import { publicFingerprintOf } from '../crypto/forms';
import { branchesOf } from '../describe/contents';
import { isLegible } from '../describe/legible';
import { previewOf } from '../describe/preview';
import { textPiecesOf } from '../describe/shown-text';
import { bytesAt } from '../inspect/relayer';
import { formatSize, oneLine, phrases } from '../wording';
import { layOutPieces, lineEndsIn, withoutQuotes } from './pieces';

// What a value means, less its wrapping and compression. Two values have equal meanings exactly if they hold the
// same, so nothing in one depends on the clock: the summary of a root, which tells "in 30 days", is left out.

export interface Meaning {
  /** What it is, unless it is only text. */
  title?: string;
  facts: Fact[];
  /** With the values inside it. */
  text?: (string | Meaning)[];
}

export interface Fact {
  depth: number;
  label: string;
  inner?: Meaning;
  /** It is of a certificate or of a key's public part, and so fit for a log. */
  isPublic?: boolean;
}

/** Tells secrets apart without a digest, against which a guess could be tried. Both sides share one. */
export class SecretNumbers {
  private readonly numbers = new Map<string, number>();

  nameOf(bytes: Uint8Array): string {
    const digest = digestOf(bytes);
    if (!this.numbers.has(digest)) this.numbers.set(digest, this.numbers.size + 1);
    return `withheld secret #${this.numbers.get(digest)}`;
  }
}

const LONGEST_FACT = 400;

const digestOf = (bytes: Uint8Array): string => toHex(sha256(bytes));
const fact = (label: string, isPublic?: boolean): Fact => ({ depth: 0, label, isPublic });

export function withheld(bytes: Uint8Array, secrets: SecretNumbers): Meaning {
  return { title: secrets.nameOf(bytes), facts: [] };
}

/** @param value It has been explored. */
export function meaningOf(value: Value, secrets: SecretNumbers): Meaning {
  const { layers, content } = value;
  const { around, root } = branchesOf(value);
  const named = layers.findLastIndex(({ summary }) => summary !== undefined);
  const isBare = named >= 0 && !root && content.text === undefined && !holdsSecret(value.tree);
  const spelling = isBare ? bytesToText(bytesAt(value, named)) : undefined;
  // An id or a hash says more as it stands than a digest of it would. A block of many lines does not.
  if (spelling !== undefined && !spelling.includes('\n')) return { facts: [], text: [spelling] };

  const inner = meaningOfText(value, secrets) ?? meaningOfBytes(value, root, secrets);
  const facts = [
    ...around.filter((field) => isTelling(field, layers)).flatMap((field) => factsOf(field, 0, false, secrets)),
    ...layers.flatMap(envelopeOf),
    ...faultsOf(value),
    ...inner.facts,
  ];
  const cut = layers.findIndex(({ cut }) => cut);
  if (cut >= 0) facts.push(fact(`Too large to compare whole · packed, SHA-256 ${digestOf(bytesAt(value, cut))}`));
  return {
    ...inner,
    title:
      inner.title ?? (facts.length > 0 ? (layers.findLast(({ fields }) => fields)?.label ?? content.kind) : undefined),
    facts,
  };
}

/** A tag, a media type or a token's header, as against a label that only goes with the spelling. */
function isTelling({ isShownInHover, inner, value }: Field, layers: readonly Layer[]): boolean {
  return !!isShownInHover || inner !== undefined || layers.some(({ mediaType }) => mediaType && mediaType === value);
}

/** These are wrapping too, but a program that expects the plain text would fail on them. */
function faultsOf({ layers, content: { charset = 'utf-8' } }: Value): Fact[] {
  const repeated = layers.filter(({ id }, i) => id === layers[i - 1]?.id);
  return [
    ...repeated.map(({ label }) => fact(`In ${label} once more`)),
    ...(charset === 'utf-8' ? [] : [fact(`Charset: ${charset}`)]),
  ];
}

/** A format that bytes alone cannot make keeps its signature or its salt in its options. */
function envelopeOf({ id, options, label, signed }: Layer): Fact[] {
  const codec = layerCodecById(id);
  const kept = Object.values(options).filter((option) => typeof option === 'string' && option !== '');
  if (!('isUnlisted' in codec) || kept.length === 0) return [];
  return [fact(`SHA-256 of the rest of the ${label}: ${digestOf(textToBytes(JSON.stringify([kept, signed?.input])))}`)];
}

function meaningOfText(value: Value, secrets: SecretNumbers): Meaning | undefined {
  const pieces = textPiecesOf(value, ({ inner }) => inner !== undefined && !isLegible(inner))?.map((piece) => {
    if (typeof piece === 'string') return piece;
    return piece.inner
      ? meaningOf(piece.inner, secrets)
      : withheld(value.bytes.subarray(piece.start, piece.end), secrets);
  });
  if (!pieces) return undefined;
  // Text that is one value and no more is only its wrapping.
  const isPem = value.content.extension === 'pem';
  const [only, ...others] = pieces.filter(
    (piece) => typeof piece !== 'string' || (isPem ? piece.trim() : piece) !== '',
  );
  if (typeof only === 'object' && only.title !== undefined && others.length === 0)
    return isPem ? { ...only, facts: [...only.facts, ...oddLineEndsOf(value.content.text!)] } : only;
  return { facts: [], text: withoutQuotes(value.content.extension === 'json' ? layOutPieces(pieces) : pieces) };
}

/** ssh refuses a key with either. */
function oddLineEndsOf(pem: string): Fact[] {
  const ends = lineEndsIn(pem);
  return [
    ...(ends === 'LF' ? [] : [fact(`Line ends: ${ends}`, true)]),
    ...(pem.endsWith('\n') ? [] : [fact('No line feed at its end', true)]),
  ];
}

/** It ends in a digest, or for a secret in its number, since the facts alone could hide a change. */
function meaningOfBytes(value: Value, root: Field | undefined, secrets: SecretNumbers): Meaning {
  const { bytes, content, tree } = value;
  const codec = content.structure === undefined ? undefined : structureById(content.structure);
  const hasFields = root && codec && !codec.isText && (codec.hasEntries ?? !content.fileType);
  const { title, facts } = hasFields ? meaningOfFields(value, root, codec, secrets) : meaningOfFile(value, root);
  if (holdsSecret(tree)) return { title, facts: [...facts, fact(`Content: ${secrets.nameOf(bytes)}`)] };
  const digest = digestOf(bytes);
  const isTold = facts.some(({ label }) => label.endsWith(digest));
  return { title, facts: isTold ? facts : [...facts, fact(`SHA-256: ${digest}`)] };
}

/** Its type and size, and for a typed array its first numbers. */
function meaningOfFile(value: Value, root: Field | undefined): Meaning {
  const { bytes, content, tree } = value;
  const size = formatSize(bytes.length);
  if (holdsSecret(tree)) return { title: phrases(oneLine(tree!.name), size), facts: [] };
  const preview = previewOf(value);
  return {
    title: phrases(oneLine((content.fileType && root?.summary) ?? tree?.name ?? content.kind), size),
    facts: preview?.kind === 'text' ? [fact(oneLine(preview.text, Infinity))] : [],
  };
}

function meaningOfFields(value: Value, root: Field, codec: StructureCodec, secrets: SecretNumbers): Meaning {
  const credentials = codec.isNotable && !codec.hasEntries ? ownCredentials(value) : [];
  const only = credentials.length === 1 ? credentials[0] : undefined;
  const isCertificate = root.expires !== undefined;
  const facts =
    only && !only.certificate && ![...walk(root)].some(({ expires }) => expires !== undefined)
      ? factsOfKey(root)
      : (root.children ?? []).flatMap((field) => factsOf(field, 0, isCertificate, secrets));
  if (root.value !== undefined) facts.unshift(fact(labelOf(root)));
  const fingerprint = only && publicFingerprintOf(only);
  if (fingerprint) facts.push(fact(`SHA-256 of the public key: ${fingerprint}`, true));
  return { title: only?.kind === 'private key' ? root.summary : root.name, facts };
}

/** Its numbers tell a reader nothing that its fingerprint does not. */
function factsOfKey(root: Field): Fact[] {
  const shown = [...walk(root)].filter((field) => field.isShownInHover && field !== root && !field.isSecret);
  return shown.map((field) => fact(labelOf(field), true));
}

/** Within a certificate, a field's summary stands for its parts. In a message, it only counts them. */
function factsOf(field: Field, depth: number, isInCertificate: boolean, secrets: SecretNumbers): Fact[] {
  const { name, summary, children = [], inner, expires, isSecret, holds } = field;
  const isPublic = isInCertificate || expires !== undefined;
  const own = (label: string, held?: Meaning): Fact => ({ depth, label, inner: held, isPublic });
  if (isSecret) return [own(`${oneLine(name)}: withheld`)];
  if (children.length === 0 || (isInCertificate && summary !== undefined)) {
    if (inner && !isInCertificate && !field.innerAt) return [own(`${oneLine(name)}:`, meaningOf(inner, secrets))];
    const isLongText = typeof holds === 'string' && holds === field.value && /\n|.{200}/.test(holds);
    return [isLongText && !isPublic ? own(`${oneLine(name)}:`, { facts: [], text: [holds] }) : own(labelOf(field))];
  }
  return [
    { depth, label: `${oneLine(name)}:` },
    ...children.flatMap((child) => factsOf(child, depth + 1, isPublic, secrets)),
  ];
}

function labelOf({ name, value, summary, children }: Field): string {
  const text = value === undefined || children || summary === value ? (summary ?? value) : phrases(value, summary);
  return `${oneLine(name)}: ${oneLine(text ?? '', LONGEST_FACT)}`;
}
