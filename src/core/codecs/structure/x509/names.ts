import { viewOf } from '../../../bytes/arrays';
import { oneLine } from '../../../wording';
import type { Field } from '../../model';
import { fillAny, readAny } from '../asn1/any';
import { oidName, type OidName, oidOf } from '../asn1/oids';
import type { Der } from '../asn1/reader';
import { OID, SEQUENCE, SET, tagged, wrapper } from '../asn1/tags';
import { type Spelling, spellingOf, spellText } from '../asn1/values';
import { listOf, LONGEST_SUMMARY } from '../describing';

const ATTRIBUTES: Partial<Record<OidName, [short: string, label: string]>> = {
  commonName: ['CN', 'Common name'],
  organizationName: ['O', 'Organization'],
  organizationalUnitName: ['OU', 'Organizational unit'],
  countryName: ['C', 'Country'],
  stateOrProvinceName: ['ST', 'State or province'],
  localityName: ['L', 'Locality'],
  streetAddress: ['street', 'Street'],
  domainComponent: ['DC', 'Domain component'],
  userId: ['UID', 'User id'],
  emailAddress: ['emailAddress', 'Email address'],
};
/** Those that best say whom a name stands for, best first. */
const TITLES: readonly OidName[] = ['commonName', 'organizationName', 'organizationalUnitName', 'emailAddress'];
/** Without quotes, such a value could pass for several. */
const AMBIGUOUS = /[,+="\\]|^ | $/;

export interface Name {
  field: Field;
  commonName?: string;
  /** The one part that people would call it by. */
  title?: string;
}

/** A distinguished name. Its summary has the parts in the order of the bytes, as OpenSSL prints them. */
export function readName(der: Der, name: string): Name {
  const values = new Map<OidName | undefined, string | undefined>();
  const readPart = (): string => {
    let short = '';
    const part = der.element('Attribute', SEQUENCE, (field) => {
      const oid = readType(der);
      const known = oidName(oid);
      [short, field.name] = (known && ATTRIBUTES[known]) ?? [known ?? oid, known ?? oid];
      fillAny(der, field);
      delete field.holds;
      values.set(known, field.value);
    });
    const value = part.value ?? '…';
    return `${short}=${AMBIGUOUS.test(value) ? JSON.stringify(value) : value}`;
  };
  const field = der.element(name, SEQUENCE, (field) => {
    const parts = der.each(() => der.within(SET, () => der.each(readPart).join(' + ')));
    field.summary = oneLine(parts.join(', '), LONGEST_SUMMARY) || 'empty';
  });
  const title = TITLES.map((type) => values.get(type)).find(Boolean) ?? (field.children && field.summary);
  return { field, commonName: values.get('commonName'), title };
}

/** An OID that names its field, and so needs none of its own. */
function readType(der: Der): string {
  return der.within(OID, (header) => {
    const isSecret = der.secrets.overlap(header.content, header.end);
    der.skipRest();
    return (!isSecret && oidOf(der.bytes, header)) || 'Unknown';
  });
}

/** The longest run of zero groups is left out (RFC 5952). */
function ipv6(bytes: Uint8Array): string {
  const view = viewOf(bytes);
  const text = Array.from({ length: 8 }, (_, i) => view.getUint16(2 * i).toString(16)).join(':');
  const runs = [...text.matchAll(/\b0(?::0)+\b/g)].sort((a, b) => b[0].length - a[0].length);
  if (runs.length === 0) return text;
  const [{ index, 0: zeros }] = runs;
  return `${text.slice(0, Math.max(0, index - 1))}::${text.slice(index + zeros.length + 1)}`;
}

const address = (bytes: Uint8Array): string => (bytes.length === 4 ? bytes.join('.') : ipv6(bytes));

/** In a name constraint, a mask follows the address. */
const spellAddress: Spelling = (content) => {
  if (content.length === 4 || content.length === 16) return { value: address(content) };
  if (content.length !== 8 && content.length !== 32) return undefined;
  const mask = content.subarray(content.length / 2);
  const ones = /^(1*)0*$/.exec([...mask].map((byte) => byte.toString(2).padStart(8, '0')).join(''));
  return { value: `${address(content.subarray(0, mask.length))}/${ones ? ones[1].length : address(mask)}` };
};

const PLAIN_NAMES: Readonly<Record<number, [label: string, spelling: Spelling]>> = {
  [tagged(1)]: ['Email address', spellText],
  [tagged(2)]: ['DNS name', spellText],
  [tagged(6)]: ['URI', spellText],
  [tagged(7)]: ['IP address', spellAddress],
  [tagged(8)]: ['Registered id', spellingOf(OID)],
};

/** A GeneralName (RFC 5280, 4.2.1.6). */
export function readGeneralName(der: Der): Field {
  const tag = der.next ?? 0;
  if (tag in PLAIN_NAMES) return der.value(PLAIN_NAMES[tag][0], tag, PLAIN_NAMES[tag][1]);
  if (tag === wrapper(4)) return der.within(tag, () => readName(der, 'Directory name').field);
  if (tag !== wrapper(0)) return readAny(der);
  return der.element('Other name', tag, (field) => {
    const { label } = der.oid('Type');
    field.summary = `${label}: ${listOf([der.within(wrapper(0), () => readAny(der, 'Value'))])}`;
  });
}

export function readGeneralNames(der: Der, tag = SEQUENCE): Field[] {
  return der.within(tag, () => der.each(() => readGeneralName(der)));
}
