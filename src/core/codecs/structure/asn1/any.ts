import { join } from '../../../bytes/arrays';
import type { Field } from '../../model';
import { bytesValue } from '../cursor';
import { type Header, headerAt, soundEnd } from './header';
import { ANY, type Der } from './reader';
import { SecretSpans } from './secrets';
import { BIT_STRING, CONSTRUCTED, isConstructed, isText, OCTET_STRING, SEQUENCE, tagName } from './tags';
import { spellBytes, spellingOf, spellOpaque } from './values';

/** Reads the next element with no schema. Unless it is given a name, it goes by its type. */
export function readAny(der: Der, name?: string): Field {
  if (der.isAtSecret) {
    return der.cursor.field('Private key', (field) => {
      field.isSecret = true;
      der.skipRest();
    });
  }
  const header = der.nextHeader;
  return der.cursor.field(name ?? (header ? tagName(header.tag, header.number) : 'Element'), (field) =>
    fillAny(der, field),
  );
}

export function fillAny(der: Der, field: Field): void {
  der.within(ANY, (header) => {
    if (isConstructed(header.tag)) readMembers(der, field, header);
    else if (wrapsElement(der, header)) readWrapped(der, field, header);
    else {
      der.spell(field, spellingOf(header.tag));
      if (isText(header.tag) && field.value && !field.problem) field.holds = field.value;
    }
  });
}

export function readRest(der: Der): Field[] {
  return der.each(() => readAny(der));
}

function readMembers(der: Der, field: Field, header: Header): void {
  const type = header.tag & ~CONSTRUCTED;
  const content = type === OCTET_STRING || isText(type) ? joinPieces(der.bytes, header) : undefined;
  if (!content) return void readRest(der);
  // A key may show only once its pieces are joined.
  if (new SecretSpans(content).overlap(0, content.length)) {
    field.isSecret = true;
    return void der.each(() => der.secret('Piece', ANY));
  }
  const pieces = der.each(() => der.value('Piece', ANY, spellBytes));
  if (!pieces.some(({ isSecret }) => isSecret)) Object.assign(field, spellingOf(type)(content));
}

/** BER may send a string in pieces. Nothing if they are not all plain. */
export function joinPieces(bytes: Uint8Array, { content, end }: Header): Uint8Array | undefined {
  const pieces: Uint8Array[] = [];
  for (let at = content; at < end && bytes[at];) {
    const piece = headerAt(bytes, at);
    if (!piece || isConstructed(piece.tag)) return undefined;
    pieces.push(bytes.subarray(piece.content, piece.end));
    at = piece.end;
  }
  return join(pieces);
}

/** A bit string's first byte counts its unused bits. */
const wrappedStart = ({ tag, content }: Header): number => content + (tag === BIT_STRING ? 1 : 0);

/** Whether it is an octet or bit string that one sound element fills. */
function wrapsElement({ bytes, secrets }: Der, header: Header): boolean {
  if (header.tag !== OCTET_STRING && (header.tag !== BIT_STRING || bytes[header.content] !== 0)) return false;
  const start = wrappedStart(header);
  const inner = start < header.end && headerAt(bytes, start);
  if (!inner || secrets.overlap(start, start + 1) || soundEnd(bytes, start, header.end) !== header.end) return false;
  if (header.end > bytes.length) return inner.tag === SEQUENCE;
  if (isConstructed(inner.tag)) return true;
  // One hash in 256 has a length that fits, so a lone value must also be of a known type, and valid.
  const spelling = spellingOf(inner.tag);
  const isKnown = inner.tag === OCTET_STRING || spelling !== spellOpaque;
  return isKnown && spelling(bytes.subarray(inner.content, inner.end)) !== undefined;
}

function readWrapped(der: Der, field: Field, header: Header): void {
  const start = wrappedStart(header);
  der.skip(start - header.content);
  const inner = readAny(der);
  if (der.secrets.overlap(start, header.end) || inner.isSecret) return;
  field.value = bytesValue(der.bytes.subarray(start, header.end));
}
