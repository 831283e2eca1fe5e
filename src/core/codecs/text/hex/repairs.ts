import { DecodeError } from '../../../errors';
import { backslashEscapes, invisibles, leaders, lineMarks, quotes, type Repair, xmlEscapes } from '../input/repairs';
import { REG_LEAD } from './reg-file';

const PREFIX = String.raw`0[xX]|\\{1,2}x|&[hH]|[%$#]`;
const SEPARATOR = String.raw`[\s,:;._'"-]`;
/** `0x` is a prefix only at the start of an item; the others cannot be mistaken for digits. */
const ITEM_PREFIX = /(?<![\da-zA-Z])(?:0[xX]|&[hH]|[$#])|(?<=0[xX][\da-fA-F]{2})0[xX]|\\{1,2}x|%/g;
const BEFORE_LONE_DIGIT = new RegExp(String.raw`(?<=^|${SEPARATOR}|${PREFIX})(?=[\da-fA-F](?![\da-zA-Z]))`, 'g');
const MINUS_SIGN = /(?<=^|[\s,;[{(])-(?=[\da-f$#])/i;
const OPENING = /^\s*(?:<Buffer\b|(?:\[\](?:byte|uint8)|vec!|&)?[[{(<]{1,2}\s*['"]?|[xX]')/g;
const REG_PREFIX = new RegExp(REG_LEAD, 'gi');
const CLOSING = /['"]?[\]})>]{1,2}[\s,;]*$|'$/g;

/** Digits that only look like data: the address of a dump's row, or letters after an escape in `"\x01ab\x02"`. */
const noLookalikes: Repair = (source) => {
  const { text } = source;
  const address = text.search(/(?<=^[ \t]{0,64})(?:(?:0x)?[\da-f]{4,16}:[ \t]|0x[\da-f]{8,16} {2}[\da-f]{2} )/im);
  if (address >= 0) throw new DecodeError('the address of a hex dump', source.startOf(address));
  const letters = text.indexOf('\\x') === text.lastIndexOf('\\x') ? -1 : text.search(/(?<=\\x[\da-f]{2})[\da-f]/i);
  if (letters >= 0) throw new DecodeError('plain text among the escapes', source.startOf(letters));
  return source;
};

const regLead: Repair = (source) => source.rewrite(REG_PREFIX, '', 'Ignored the type of the value.');

/** A hyphen separates digits only when it has some on both sides. */
const noMinusSigns: Repair = (source) => {
  const sign = source.text.search(MINUS_SIGN);
  if (sign >= 0) throw new DecodeError('a minus sign', source.startOf(sign));
  return source;
};

const brackets: Repair = (source) => {
  const opened = source.rewrite(OPENING, '', 'Ignored the brackets.');
  const closed = opened.rewrite(CLOSING, '', 'Ignored the brackets.');
  return opened === source || closed === opened ? source : closed;
};

/** `0x9, 0xa` and `0:1b:3` are lists of bytes, in which a lone digit is a byte too. */
const loneDigits: Repair = (source) => {
  const isByteList = /[,:;\s\\x-]/.test(source.text.trim()) && !/[\da-f]{3}/i.test(source.text);
  return isByteList ? source.rewrite(BEFORE_LONE_DIGIT, '0', 'Read each lone digit as one byte.') : source;
};

/** Joining `abc def` would move digits into other bytes. Only a line break may fall inside a byte. */
const evenGroups: Repair = (source) => {
  const marked = source.text.replace(ITEM_PREFIX, (prefix) => ','.repeat(prefix.length));
  const hasForeign = /[^\da-fA-F\s,:;._'"-]/.test(marked);
  if (hasForeign || marked.split('\n').every((line) => /^[\da-f]*$/i.test(line.trim()))) return source;
  for (const group of marked.matchAll(/[\da-f]+/gi)) {
    if (group[0].length % 2) throw new DecodeError('a group with an odd number of digits', source.startOf(group.index));
  }
  return source;
};

const punctuation: Repair = (source) =>
  source
    .rewrite(ITEM_PREFIX, '', 'Ignored the hex prefix.')
    // Dots in a row are an ellipsis: the value was cut.
    .rewrite(/[\s,:;_'"-]+|(?<=[\da-f])\.(?=[\da-f])/gi, '', 'Ignored separators.');

export const HEX_REPAIRS: readonly Repair[] = [
  leaders,
  invisibles,
  regLead,
  xmlEscapes,
  quotes,
  backslashEscapes,
  lineMarks,
  noLookalikes,
  noMinusSigns,
  brackets,
  loneDigits,
  evenGroups,
  punctuation,
];
