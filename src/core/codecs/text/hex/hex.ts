import { caseOf } from '../../../bytes/digits/alphabet';
import { fromHex, toHex } from '../../../bytes/digits/hex';
import { HEX_REPAIRS } from './repairs';
import type { TextCodec } from '../../codec';
import { phrase, upperOption } from '../shared/options';
import { wrap } from '../../../bytes/digits/lines';
import { recognition } from './recognition';
import { parseRegValue, writeRegValue } from './reg-file';

type HexOptions = {
  upper: boolean;
  separator: string;
  prefix: string;
  prefixEach?: boolean;
};

const digitsOf = (bytes: Uint8Array, upper: boolean): string => (upper ? toHex(bytes).toUpperCase() : toHex(bytes));

export const hex: TextCodec<HexOptions> = {
  kind: 'text',
  id: 'hex',
  label: 'Hex',
  group: 'everyday',
  aliases: ['base16'],
  extension: 'hex',
  options: [
    upperOption(false),
    { ...phrase('separator', 'Text between bytes', ''), cosmetic: true },
    { ...phrase('prefix', 'Text before the digits, such as 0x', ''), cosmetic: true },
    {
      name: 'prefixEach',
      description: 'Repeat the prefix for each byte; by default with a separator, and for \\x and %',
      type: 'boolean',
      cosmetic: true,
    },
  ],
  repairs: HEX_REPAIRS,
  recognition,
  encode(bytes, { upper, separator, prefix, prefixEach = separator !== '' || ['\\x', '%'].includes(prefix) }) {
    const digits = digitsOf(bytes, upper);
    const gap = separator + (prefixEach ? prefix : '');
    return digits === '' && prefixEach ? '' : prefix + wrap(digits, gap === '' ? 0 : 2, gap);
  },
  decode(text, reader) {
    const digits = parseRegValue(text)?.digits;
    if (digits === undefined) return { bytes: fromHex(text), options: caseOf(text), packing: { start: 0, bits: 4 } };
    reader.forgive('the layout of a .reg file', 0, 'packaging');
    return { bytes: fromHex(digits), options: { ...caseOf(digits), separator: ',' } };
  },
  respell({ text }, bytes, { upper }) {
    const old = parseRegValue(text);
    return old && writeRegValue(digitsOf(bytes, upper), old);
  },
  optionsFor({ before, width, gap }) {
    const prefix = /(?:0[xX]|\\x|[%$#])$/.exec(before)?.[0] ?? '';
    if (width !== 2) return prefix === '' ? {} : { prefix, prefixEach: false };
    const prefixEach = prefix !== '' && gap.endsWith(prefix);
    return { prefix, prefixEach, separator: prefixEach ? gap.slice(0, -prefix.length) : gap };
  },
};
