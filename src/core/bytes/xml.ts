// Enough of XML to say what a document is. Nothing is validated, and no entity that a document defines is expanded.

export interface XmlElement {
  /** Without its prefix. */
  name: string;
  parent?: XmlElement;
  /** As they stand in the tag. */
  attributes: string;
  /** Its own text, without that of its children. */
  text: string;
  isClosed: boolean;
}

const PROLOG_PART = /[\s\ufeff]+|<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^>[]*(?:\[[^\]]*\]\s*)?>/iy;
const ROOT_NAME = /<(?:[\w.-]+:)?([A-Za-z][\w.-]*)/y;
const TOKEN =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[(?<literal>[^]*?)(?:\]\]>|$)|<(?<closing>\/?)(?:[\w.-]+:)?(?<name>[\w.-]+)(?<rest>[\s/][^<>]*)?>|<[^<>]*>?|(?<text>[^<]+)/g;
const ENTITY = /&(?:#x([\da-f]{1,5})|#(\d{1,6})|(lt|gt|amp|quot|apos));/gi;
const NAMED: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
const JUDGED_BYTES = 4096;
const lossy = new TextDecoder();

/** The start of a document from its root element on, and that element's name without its prefix. */
export function xmlRootOf(bytes: Uint8Array): { name: string; text: string } | undefined {
  let first = bytes[0] === 0xef ? 3 : 0;
  while (first < JUDGED_BYTES && bytes[first] <= 0x20) first++;
  if (bytes[first] !== 0x3c) return undefined;
  const head = lossy.decode(bytes.subarray(0, JUDGED_BYTES));
  let at = (PROLOG_PART.lastIndex = 0);
  while (PROLOG_PART.test(head)) at = PROLOG_PART.lastIndex;
  ROOT_NAME.lastIndex = at;
  const name = ROOT_NAME.exec(head)?.[1];
  return name === undefined ? undefined : { name, text: head.slice(at) };
}

/** The first `most` elements, in the order in which they open. */
export function xmlElementsOf(bytes: Uint8Array, most: number): XmlElement[] {
  const elements: XmlElement[] = [];
  let open: XmlElement | undefined;
  for (const { groups } of lossy.decode(bytes).matchAll(TOKEN)) {
    const { literal, closing, name, rest = '', text = '' } = groups as Record<string, string | undefined>;
    if (name === undefined) {
      if (open) open.text += literal ?? unescapeXml(text);
    } else if (closing) {
      if (open) [open.isClosed, open] = [true, open.parent];
    } else {
      if (elements.length >= most) break;
      const element = { name, parent: open, attributes: rest, text: '', isClosed: rest.endsWith('/') };
      elements.push(element);
      if (!element.isClosed) open = element;
    }
  }
  return elements;
}

export function attributeOf(element: XmlElement | undefined, name: string): string | undefined {
  for (const [, key, , value] of element?.attributes.matchAll(/\s([\w.:-]+)\s*=\s*(["'])([^]*?)\2/g) ?? []) {
    if (key === name) return unescapeXml(value);
  }
  return undefined;
}

function unescapeXml(text: string): string {
  return text.replace(ENTITY, (entity, hex?: string, decimal?: string, name?: string) =>
    name ? (NAMED[name] ?? entity) : String.fromCodePoint(hex ? parseInt(hex, 16) : Number(decimal)),
  );
}
