import { count, oneLine, phrases } from '../../../wording';
import type { Preview, ReadContext, StructureCodec } from '../../codec';
import { walk } from '../../field';
import type { Field } from '../../model';
import { gist } from '../describing';
import { SHAPE_BITS } from '../shaped-codec';
import { treeJson } from '../tree-json';
import { fillAny, readRest } from './any';
import { headerAt, membersAt, sizeOf } from './header';
import { oidName } from './oids';
import { readDer } from './reader';
import * as tags from './tags';

// Each is a little under what chance would give, so that a SEQUENCE around one element of noise stays quiet.
const FITTING_LENGTH_BITS = 6;
const COMMON_TAG_BITS = 4;
const NAMED_OID_BITS = 20;
/** Any structure with a schema is the better reading. */
const MOST_BITS = SHAPE_BITS - 16;

const COMMON_TAGS = new Set([
  tags.BOOLEAN,
  tags.INTEGER,
  tags.BIT_STRING,
  tags.OCTET_STRING,
  tags.NULL,
  tags.OID,
  tags.ENUMERATED,
  tags.UTC_TIME,
  tags.GENERALIZED_TIME,
  tags.SEQUENCE,
  tags.SET,
]);
const MENTIONED_OIDS = 3;
const PREVIEW_LINES = 8;
const PREVIEW_WIDTH = 64;

const isCommon = (tag: number): boolean => COMMON_TAGS.has(tag) || tags.isText(tag);
const isNamedOid = (field: Field, bytes: Uint8Array): boolean =>
  bytes[field.start] === tags.OID && oidName(field.value) !== undefined;

const holdsKey = (root: Field): boolean => [...walk(root)].some(({ isSecret }) => isSecret);

function accepts(bytes: Uint8Array): boolean {
  const header = bytes.length > 2 && (tags.isConstructed(bytes[0]) || isCommon(bytes[0])) && headerAt(bytes, 0);
  if (!header) return false;
  if (header.end === bytes.length) return true;
  // Cut short, of indefinite length, or the first of several.
  const isLikelyIntended = header.tag === tags.SEQUENCE || header.end === Infinity;
  return isLikelyIntended && (isCommon(bytes[header.content]) || bytes[header.content] === tags.wrapper(0));
}

function read(bytes: Uint8Array, { budget }: ReadContext): Field {
  const root = readDer('ASN.1', bytes, budget, (der, root) => {
    const header = der.nextHeader;
    if (header && header.end < bytes.length) return void readRest(der);
    if (header) root.name = tags.tagName(header.tag, header.number);
    fillAny(der, root);
  });
  const remark = holdsKey(root) ? 'holds a private key' : remarkOn(root, bytes);
  root.summary = phrases(root.name === 'ASN.1' ? root.name : `ASN.1 ${root.name}`, remark);
  return root;
}

function remarkOn(root: Field, bytes: Uint8Array): string | undefined {
  const members = membersAt(bytes, 0);
  const isScalar = members.map((member) => member.tag === tags.INTEGER && sizeOf(member) >= 19 && sizeOf(member) <= 66);
  if (members.length === 2 && isScalar.every(Boolean)) return 'two integers, as in an ECDSA or DSA signature';
  if (!root.children) return root.summary;
  const oids = new Set([...walk(root)].filter((field) => isNamedOid(field, bytes)).map(gist));
  const isWhole = ![...walk(root)].some(({ problem }) => problem);
  const mentions = [...oids].slice(0, MENTIONED_OIDS).join(', ') + (oids.size > MENTIONED_OIDS ? ', …' : '');
  return phrases(isWhole && count(root.children.length, 'member'), oids.size > 0 && `mentions ${mentions}`);
}

function evidence(root: Field, bytes: Uint8Array): number {
  if (holdsKey(root)) return MOST_BITS;
  let [framing, oids] = [bytes[0] === tags.SEQUENCE ? COMMON_TAG_BITS / 2 : 0, 0];
  let isBroken = false;
  for (const field of walk(root)) {
    if (field.problem && field.problem.code !== 'limit') isBroken = true;
    if (isCommon(bytes[field.start])) framing += COMMON_TAG_BITS;
    if (field.children && tags.isConstructed(bytes[field.start])) framing += FITTING_LENGTH_BITS;
    if (isNamedOid(field, bytes)) oids += NAMED_OID_BITS;
  }
  if (isBroken) return oids === 0 ? 0 : Math.min(MOST_BITS, oids + COMMON_TAG_BITS);
  const fitting = headerAt(bytes, 0)?.end === bytes.length ? FITTING_LENGTH_BITS : 0;
  return Math.min(MOST_BITS, fitting + framing + oids);
}

function lineOf(field: Field, isRoot: boolean): string {
  if (field.isSecret) return `${field.name} (secret)`;
  if (field.children || field.value === undefined || field.name === tags.tagName(tags.NULL)) return field.name;
  // The summary of the root is the answer, which the hover has given already.
  return `${field.name} ${oneLine(isRoot ? field.value : gist(field), PREVIEW_WIDTH)}`;
}

function preview(root: Field): Preview {
  const lines: string[] = [];
  const add = (field: Field, indent: string, lead = ''): void => {
    if (lines.length > PREVIEW_LINES) return;
    const line = lead + lineOf(field, field === root);
    // Wrappers share a line, or they would be all that there is room for.
    if (field.children?.length === 1 && line.length < PREVIEW_WIDTH)
      return add(field.children[0], indent, `${line} › `);
    lines.push(indent + line);
    for (const child of field.children ?? []) add(child, `${indent}  `);
  };
  for (const field of root.children ?? [root]) add(field, '');
  return {
    kind: 'text',
    text: (lines.length > PREVIEW_LINES ? [...lines.slice(0, PREVIEW_LINES - 1), '…'] : lines).join('\n'),
    language: 'javascript',
  };
}

export const asn1: StructureCodec = {
  kind: 'structure',
  id: 'asn1',
  label: 'ASN.1',
  extension: 'der',
  notations: [treeJson(read, 'ordered')],
  accepts,
  read,
  evidence,
  preview,
};
