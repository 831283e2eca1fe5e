import { concat, join } from '../../../bytes/arrays';
import { DecodeError } from '../../../errors';
import { withoutZeros } from '../../credential';
import { headerAt } from './header';
import { dottedOid } from './oids';
import { INTEGER, OID } from './tags';

// DER for computing with: whole elements in, and whole elements out. `reader.ts` is for showing it.

export interface Element {
  tag: number;
  content: Uint8Array;
  /** With its header. */
  whole: Uint8Array;
}

const damaged = (): DecodeError => new DecodeError('The key or certificate is damaged or cut short');

/** All that follow one another in the bytes, of which there must be at least `fewest`. */
export function elementsIn(bytes: Uint8Array, fewest = 1): Element[] {
  const elements: Element[] = [];
  for (let at = 0; at < bytes.length;) {
    const header = headerAt(bytes, at);
    if (!header || header.end > bytes.length) throw damaged();
    elements.push({
      tag: header.tag,
      content: bytes.subarray(header.content, header.end),
      whole: bytes.subarray(at, header.end),
    });
    at = header.end;
  }
  if (elements.length < fewest) throw damaged();
  return elements;
}

/** The members of the first element in the bytes. */
export const membersIn = (bytes: Uint8Array, fewest: number): Element[] =>
  elementsIn(elementsIn(bytes)[0].content, fewest);

export const oidIn = (element: Element | undefined): string | undefined =>
  element?.tag === OID ? dottedOid(element.content) : undefined;

export function element(tag: number, ...parts: ArrayLike<number>[]): Uint8Array {
  const content = join(parts);
  const size = withoutZeros(Uint8Array.from([24, 16, 8, 0], (shift) => content.length >>> shift));
  return concat([tag], content.length < 0x80 ? [content.length] : [0x80 + size.length, ...size], content);
}

/** A zero before a high first bit keeps it positive, in DER and in SSH alike. */
export function positive(number: Uint8Array): Uint8Array {
  const digits = withoutZeros(number);
  return digits.length === 0 || digits[0] & 0x80 ? concat([0], digits) : digits;
}

export const integerElement = (number: Uint8Array): Uint8Array => element(INTEGER, positive(number));

export function oidElement(dotted: string): Uint8Array {
  const [first, second, ...rest] = dotted.split('.').map(Number);
  const spell = (arc: number, mark = 0): number[] => [
    ...(arc > 0x7f ? spell(arc >> 7, 0x80) : []),
    (arc & 0x7f) | mark,
  ];
  return element(OID, ...[40 * first + second, ...rest].map((arc) => spell(arc)));
}
