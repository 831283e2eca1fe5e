import { toHex, toSpacedHex } from '../../../bytes/digits/hex';
import { invisibles } from '../input/repairs';
import { limits, refuseOver } from '../../../limits';
import { hexOf } from '../../../wording';
import { array } from '../array/array';
import { readForgivingly } from '../shared/read-write';
import type { TextCodec } from '../../codec';
import { hex } from '../hex/hex';
import { hasAddresses, readDump } from './reader';
import { isDecimalColumns, textColumn } from './rows';
import { choice, flag } from '../shared/options';
import { wrap } from '../../../bytes/digits/lines';
import { SHORT_TEXT } from '../shared/evidence';

const ROW_SIZE = 16;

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

function looksLikeDump(sample: string): boolean {
  return hasAddresses(sample) && /^(?:0x|0{3}|\w+:[ \t])|\n/.test(sample.trim());
}

export const hexdump: TextCodec<{ style: keyof typeof STYLES; finalNewline: boolean }> = {
  kind: 'text',
  id: 'hexdump',
  label: 'Hex dump',
  options: [
    choice('style', 'Layout of xxd, hexdump -Cv or od -Ax -tx1z -v', Object.keys(STYLES)),
    flag('finalNewline', 'End the last line too', false),
  ],
  repairs: [invisibles],
  recognition: {
    tries: (text) => (looksLikeDump(text.slice(0, SHORT_TEXT)) ? [{}] : []),
    evidence: ({ contentBits }) => ({ basis: 'layout', bits: contentBits }),
    resemblance: (sample) => (looksLikeDump(sample) ? 0.8 : 0),
  },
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
    if (!hasAddresses(text)) {
      // xxd -p and od -An print bare digits.
      const isDecimal = text.split(/\r?\n/, 64).some(isDecimalColumns);
      return { bytes: readForgivingly(isDecimal ? array : hex, text).bytes, options: {} };
    }
    const firstLine = text.trimStart().split('\n', 1)[0];
    const style = /^\w+:/.test(firstLine) ? 'xxd' : /\|\s*$/.test(firstLine) ? 'hexdump' : 'od';
    return {
      bytes: readDump(text, (message) => reader.note('assumed', message)),
      options: { style, finalNewline: text.endsWith('\n') },
    };
  },
};
