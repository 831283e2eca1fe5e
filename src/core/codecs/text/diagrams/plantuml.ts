import { concat, equal } from '../../../bytes/arrays';
import { alphabet } from '../../../bytes/digits/alphabet';
import { fromHex, toHex } from '../../../bytes/digits/hex';
import { pack, unpack } from '../../../bytes/digits/packing';
import { startingAt } from '../../../errors';
import type { TextCodec } from '../../codec';
import { OUTER_REPAIRS, type Repair } from '../input/repairs';
import { phrase } from '../shared/options';

const DIGITS = alphabet('0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz-_');
const HEX_MARK = '~h';
/** What a server is to make of the diagram. */
const OUTPUT = '(?:uml|d?svg|d?png|img|txt|pdf|eps|map)';
const DIAGRAM = String.raw`(?:~[01h])?[\w-]{16,65536}`;
const LINK = String.raw`https?://\S{1,256}/${OUTPUT}/`;
const WHOLE_TEXT = new RegExp(String.raw`^\W{0,8}?(?:${LINK})?${DIAGRAM}\W{0,8}$`);

const link: Repair = (source) => source.rewrite(new RegExp(`^${LINK}`, 'g'), '', 'Ignored the address of the server.');

/** The last part of a link to a PlantUML server: Base64 in an order of its own, of the source under deflate. */
export const plantUml: TextCodec<{ mark: string }> = {
  kind: 'text',
  id: 'plantuml',
  label: 'PlantUML link',
  isUnlisted: true,
  options: [phrase('mark', 'What stands before the digits', '')],
  repairs: [...OUTER_REPAIRS, link],
  recognition: {
    markers: [
      {
        at: '/',
        afterWordOf: [3, 4],
        pattern: new RegExp(String.raw`(?<=/${OUTPUT})/(?<value>${DIAGRAM})(?![\w-])`, 'y'),
      },
    ],
    tries: (text) => (WHOLE_TEXT.test(text) ? [{}] : []),
    // Any id has these digits, so only the text under them can tell.
    evidence: ({ options, contentBits }) => ({
      basis: 'content',
      bits: options.mark === HEX_MARK ? contentBits : -Infinity,
    }),
  },
  encode(bytes, { mark }) {
    if (mark === HEX_MARK) return mark + toHex(bytes);
    return mark + pack(concat(bytes, new Uint8Array((3 - (bytes.length % 3)) % 3)), DIGITS);
  },
  decode(text) {
    const mark = /^~[01h]/.exec(text)?.[0] ?? '';
    const digits = text.slice(mark.length);
    const bytes = startingAt(mark.length, () => (mark === HEX_MARK ? fromHex(digits) : unpack(digits, DIGITS)));
    return { bytes, options: { mark }, summary: 'PlantUML diagram' };
  },
  // Some writers fill the last group of digits, and some do not.
  respell: (old, bytes) => (equal(old.bytes, bytes) ? old.text : undefined),
};
