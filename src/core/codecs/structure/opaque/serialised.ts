import { spells } from '../../../bytes/arrays';
import { bytesToText } from '../../../bytes/charsets';
import { fileTypeOf } from '../../../bytes/file-types';
import { oneLine, phrases } from '../../../wording';
import type { Field } from '../../model';
import type { Cursor } from '../cursor';
import { readFirstClass } from './java-stream';
import { namingCodec } from './naming-codec';

// Objects as a language saves them. Loading one can run any code, so Decant only names them.

export const javaObject = namingCodec({
  id: 'java-object',
  label: 'Java serialisation',
  extension: 'ser',
  accepts: (bytes) => spells(bytes, '\xac\xed\0\x05'),
  describe(cursor) {
    const name = readFirstClass(cursor);
    return name && oneLine(name);
  },
});

/** The opcodes that can follow the version: a frame, or the start of an object. */
const PICKLE_STARTS = '\x95}])(cBCGJKMNTUX\x88\x89\x8a\x8c\x8f';
const PICKLE_PROTOCOLS = [2, 3, 4, 5];

export const pickle = namingCodec({
  id: 'pickle',
  label: 'Python pickle',
  extension: 'pkl',
  accepts: (bytes) =>
    bytes[0] === 0x80 &&
    PICKLE_PROTOCOLS.includes(bytes[1]) &&
    PICKLE_STARTS.includes(String.fromCharCode(bytes[2])) &&
    spells(bytes, '.', bytes.length - 1),
  describe: ({ bytes }) => `protocol ${bytes[1]}`,
});

const KEYED_ARCHIVER = 'NSKeyedArchiver';
const SEARCHED_BYTES = 1024;

export const binaryPlist = namingCodec({
  id: 'bplist',
  label: 'Binary plist',
  extension: 'plist',
  accepts: (bytes) => spells(bytes, 'bplist0') && bytes.length >= 40,
  describe: ({ bytes }) => headOf(bytes).includes(KEYED_ARCHIVER) && KEYED_ARCHIVER,
});

const DOTNET_HEADER = '\0\x01\0\0\0\xff\xff\xff\xff\x01\0\0\0\0\0\0\0';
/** The record of a class has an id of four bytes, and then its name after the name's length. */
const DOTNET_CLASS = /[\x04\x05]\x01\0\0\0[\x80-\xff]?[\x01-\x7f]([\w.+`]+)/;
const BYTE_ARRAY = { mark: 0x0f, headerSize: 10 };

/** What the `.resx` files of Windows Forms are full of. */
export const dotnetObject = namingCodec({
  id: 'dotnet-object',
  label: '.NET serialisation',
  extension: 'bin',
  accepts: (bytes) => spells(bytes, DOTNET_HEADER),
  describe(cursor, root) {
    addFinalFile(cursor, root);
    return phrases(DOTNET_CLASS.exec(headOf(cursor.bytes))?.[1].slice(0, 80));
  },
});

/** A bitmap or an icon is a file in an array of bytes, which reaches to the mark that ends the stream. */
function addFinalFile({ bytes, view }: Cursor, root: Field): void {
  const end = bytes.length - 1;
  for (let at = 0, start = BYTE_ARRAY.headerSize; at < SEARCHED_BYTES && start < end; at++, start++) {
    if (bytes[at] !== BYTE_ARRAY.mark || view.getUint32(at + 5, true) !== end - start) continue;
    const holds = bytes.subarray(start, end);
    if (fileTypeOf(holds)) root.children = [{ name: 'Data', start, end, holds }];
  }
}

const headOf = (bytes: Uint8Array): string => bytesToText(bytes.subarray(0, SEARCHED_BYTES), 'latin1');
