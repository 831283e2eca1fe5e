import type { Header } from './header';
import { OID_NAMES } from './oid-names';
import { OID } from './tags';

type Arcs = typeof OID_NAMES;
export type OidName = { [Arc in keyof Arcs]: Arcs[Arc][keyof Arcs[Arc]] }[keyof Arcs];

/** Real ones take a few dozen bytes, and an arc without bound would cost quadratic time. */
const LONGEST_OID = 1024;

let names: Map<string, OidName> | undefined;

export function oidName(oid: string | undefined): OidName | undefined {
  names ??= new Map(
    Object.entries(OID_NAMES).flatMap(([arc, below]) =>
      Object.entries<OidName>(below).map(([rest, name]) => [`${arc}.${rest}`, name] as const),
    ),
  );
  return oid === undefined ? undefined : names.get(oid);
}

/** The numbers of an OID, which are in base 128. Nothing if the last is unfinished. */
export function arcsOf(content: Uint8Array): bigint[] | undefined {
  if (content.length === 0 || content.length > LONGEST_OID || content.at(-1)! & 0x80) return undefined;
  const arcs: bigint[] = [];
  let arc = 0n;
  for (const byte of content) {
    arc = (arc << 7n) | BigInt(byte & 0x7f);
    if (byte & 0x80) continue;
    arcs.push(arc);
    arc = 0n;
  }
  return arcs;
}

export function dottedOid(content: Uint8Array): string | undefined {
  const arcs = arcsOf(content);
  if (!arcs) return undefined;
  // The first two numbers share one arc (X.690, 8.19.4).
  const top = arcs[0] < 80n ? arcs[0] / 40n : 2n;
  arcs[0] -= 40n * top;
  return `${top}.${arcs.join('.')}`;
}

/** The dotted form of an element, if it is a whole OID. */
export function oidOf(bytes: Uint8Array, header: Header | undefined): string | undefined {
  const isWhole = header?.tag === OID && header.end <= bytes.length;
  return isWhole ? dottedOid(bytes.subarray(header.content, header.end)) : undefined;
}
