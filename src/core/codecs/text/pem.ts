import { toBase64 } from '../../bytes/digits/base64';
import { DecodeError, startingAt } from '../../errors';
import { ESCAPED_TEXT } from './input/repairs';
import { nameCharacter } from '../../wording';
import { base64 } from './base64/base64';
import { readForgivingly } from './shared/read-write';
import type { TextCodec } from '../codec';
import { flag, phrase, wrapOptions } from './shared/options';
import type { LineOptions } from './shared/packed';
import { fact } from '../field';
import { cut } from '../../bytes/digits/lines';
import { ifItHas, proof } from './shared/evidence';

type PemOptions = LineOptions & {
  label: string;
  finalNewline: boolean;
};

const LABEL = /^[A-Za-z\d #./_]{0,64}$/;
const USUAL_WIDTH = 64;

/** The textual encoding of RFC 7468: wrapped Base64 between two labelled lines. */
export const pem: TextCodec<PemOptions> = {
  kind: 'text',
  id: 'pem',
  label: 'PEM',
  extension: 'pem',
  options: [
    { ...phrase('label', 'Label, such as CERTIFICATE', 'DATA'), asked: true },
    ...wrapOptions(USUAL_WIDTH).map((spec) => ({ ...spec, cosmetic: false })),
    flag('finalNewline', 'End the last line too', false),
  ],
  repairs: [...ESCAPED_TEXT, (source) => source.rewrite(/^\s+/g, '', 'Ignored the space around the value.')],
  recognition: {
    markers: [{ at: '-', pattern: /-----BEGIN [^\n-]{0,64}-----[^-]*-----END [^\n-]{0,64}-----/y }],
    tries: ifItHas(/-----BEGIN /),
    evidence: proof,
    resemblance: (sample) => (sample.includes('-----BEGIN ') ? 1 : 0),
  },
  encode(bytes, { label, wrap, newline, finalNewline }) {
    if (!LABEL.test(label)) throw new DecodeError('A PEM label is up to 64 letters, digits and spaces');
    const lines = [`-----BEGIN ${label}-----`, ...cut(toBase64(bytes), wrap || 2 ** 30), `-----END ${label}-----`];
    return lines.join(newline) + (finalNewline ? newline : '');
  },
  decode(text, reader) {
    const begin = /^-----BEGIN ([^\r\n-]{0,64})-----(\s*)/.exec(text);
    if (!begin || !LABEL.test(begin[1])) throw new DecodeError('the "-----BEGIN" line is missing', 0);
    const [{ length: start }, label, newline] = begin;
    const closing = `-----END ${label}-----`;
    const end = text.indexOf(closing, start);
    if (end < 0) throw new DecodeError(`"${closing}" is missing`, text.length);
    const rest = text.slice(end + closing.length);
    if (rest.trim() !== '') {
      throw new DecodeError('one block is read at a time, and more follows', text.length - rest.trimStart().length);
    }

    const body = text.slice(start, end);
    // Escaped line ends are for the repairs of the whole block, which remember how to write them again.
    const escape = body.search(/[\\&]/);
    if (escape >= 0) throw new DecodeError(nameCharacter(body, escape), start + escape);
    const { bytes, notes, source } = startingAt(start, () => readForgivingly(base64, body));
    if (notes.length > source.notes.length || source.notes.length > 1)
      reader.forgive('Base64 that needs repair', start);
    const firstLine = body.search(/\s|$/);
    const wrap = firstLine < source.text.length ? firstLine : Math.max(firstLine, USUAL_WIDTH);
    return {
      bytes,
      options: { label, wrap, newline, finalNewline: rest !== '' },
      fields: [fact('Label', label)],
    };
  },
};
