import type { TextCodec } from './codec';
import { array } from './text/array/array';
import { base32, base32crockford, base32hex, base32z } from './text/base32';
import { base45 } from './text/base45';
import { base58, base58check, base58flickr, base58xmr, base58xrp } from './text/base58';
import { base64, base64url } from './text/base64/base64';
import { ascii85, base85, z85 } from './text/base85/base85';
import { dataUri } from './text/data-uri';
import { entities } from './text/escapes/entities';
import { escapes } from './text/escapes/escapes';
import { hex } from './text/hex/hex';
import { hexdump } from './text/hexdump/hexdump';
import { integer, varint } from './text/integer';
import { mimeWord } from './text/mail/mime-word';
import { quotedPrintable } from './text/mail/quoted-printable';
import { pem } from './text/armour/pem';
import { percent } from './text/percent';
import { base2, base8 } from './text/plain-packed';
import { text } from './text/text';
import { base10, base32int, base36, base36int } from './text/whole-number';

const GROUPS: Readonly<Record<string, readonly TextCodec[]>> = {
  everyday: [text, base64, base64url, hex, hexdump, array, dataUri, pem],
  'escapes and mail': [percent, escapes, entities, quotedPrintable, mimeWord],
  numbers: [integer, varint, base2, base8, base10, base36, base32int, base36int],
  'other bases': [
    ...[base32, base32hex, base32crockford, base32z, base45],
    ...[base58, base58check, base58flickr, base58xrp, base58xmr, ascii85, base85, z85],
  ],
};
const THE_REST = 'identifiers and others';

/** The items under the headings that a long list of formats is shown with. Empty groups are left out. */
export function inGroups<T>(items: readonly T[], formatOf: (item: T) => TextCodec): [heading: string, items: T[]][] {
  const headings = Object.keys(GROUPS);
  const headingOf = (item: T): string =>
    headings.find((heading) => GROUPS[heading].includes(formatOf(item))) ?? THE_REST;
  return [...headings, THE_REST]
    .map((heading): [string, T[]] => [heading, items.filter((item) => headingOf(item) === heading)])
    .filter(([, members]) => members.length > 0);
}
