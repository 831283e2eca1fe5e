import { toHex, toSpacedHex } from '../../../bytes/digits/hex';
import { wrap } from '../../../bytes/digits/lines';
import { limits, refuseOver } from '../../../limits';
import { hexOf } from '../../../wording';
import type { TextCodec } from '../../codec';
import { RADIXES } from '../array/radix';
import { invisibles } from '../input/repairs';
import { choice, flag, whole } from '../shared/options';
import { type DumpChoice, decodeDump } from './decode';
import { hasAddresses, withoutHeadings } from './lines';
import { recognition } from './recognition';
import { ROW_SIZE, textColumn } from './rows';

interface Style {
  row(address: number, bytes: Uint8Array): string;
  closing?(size: number): string;
}

const STYLES = {
  xxd: {
    row: (address, bytes) => `${hexOf(address, 8)}: ${wrap(toHex(bytes), 4, ' ').padEnd(39)}  ${textColumn(bytes)}`,
  },
  hexdump: {
    row: (address, bytes) =>
      `${hexOf(address, 8)}  ${wrap(toSpacedHex(bytes), 24, ' ').padEnd(48)}  |${textColumn(bytes)}|`,
    closing: (size) => hexOf(size, 8),
  },
  od: {
    row: (address, bytes) => `${hexOf(address, 6)} ${toSpacedHex(bytes).padEnd(47)}  >${textColumn(bytes)}<`,
    closing: (size) => hexOf(size, 6),
  },
} as const satisfies Record<string, Style>;

export const hexdump: TextCodec<{ style: keyof typeof STYLES; finalNewline: boolean } & DumpChoice> = {
  kind: 'text',
  id: 'hexdump',
  label: 'Hex dump',
  group: 'everyday',
  aliases: ['xxd', 'od', 'gdb', 'windbg', 'memory'],
  options: [
    choice('style', 'Layout of xxd, hexdump -Cv or od -Ax -tx1z -v', Object.keys(STYLES)),
    flag('finalNewline', 'End the last line too', false),
    {
      ...choice('radix', 'Base of the groups, for reading a dump that leaves it open', [...RADIXES, 'characters']),
      default: undefined,
      reads: true,
    },
    {
      ...whole('wordSize', 'Bytes in each little-endian group, for reading a dump that leaves it open', 1, 8),
      reads: true,
    },
  ],
  repairs: [invisibles],
  recognition,
  encode(bytes, options) {
    refuseOver(limits.listedBytes, bytes.length, 'The input');
    if (bytes.length === 0) return '';
    const style: Style = STYLES[options.style];
    const lines: string[] = [];
    for (let at = 0; at < bytes.length; at += ROW_SIZE) lines.push(style.row(at, bytes.subarray(at, at + ROW_SIZE)));
    if (style.closing) lines.push(style.closing(bytes.length));
    return lines.join('\n') + (options.finalNewline ? '\n' : '');
  },
  decode(text, reader) {
    const { bytes, choice: taken } = decodeDump(text, reader);
    if (!hasAddresses(text)) return { bytes, options: { ...taken } };
    const firstLine = withoutHeadings(text).trimStart().split('\n', 1)[0];
    const style = /^\w+:/.test(firstLine) ? 'xxd' : /\|\s*$/.test(firstLine) ? 'hexdump' : 'od';
    return { bytes, options: { style, finalNewline: text.endsWith('\n'), ...taken } };
  },
};
