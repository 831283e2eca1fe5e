import { bytesToText, textToBytes } from '../../../bytes/charsets';
import { toBase64Digits } from '../../../bytes/digits/base64';
import { DecodeError } from '../../../errors';
import { parseJsonObject } from '../../../json/parse';
import type { TextCodec } from '../../codec';
import { zlib } from '../../compression/deflate';
import { base64url, readBase64Tail } from '../base64/base64';
import { OUTER_REPAIRS, type Repair } from '../input/repairs';
import { ifItHas, proof } from '../shared/evidence';
import { phrase } from '../shared/options';

const MARK = 'pako:';

const address: Repair = (source) =>
  source.rewrite(/^https?:\/\/\S{1,256}[#/](?=pako:)|\?[\w=&!%.-]*$/g, '', 'Ignored the address of the server.');

/** The end of a link to Mermaid's live editor or to its picture server. Older links are plain Base64url. */
export const mermaidLink: TextCodec<object> = {
  kind: 'text',
  id: 'mermaid-link',
  label: 'Mermaid link',
  isUnlisted: true,
  options: [],
  repairs: [...OUTER_REPAIRS, address],
  recognition: {
    markers: [{ at: ':', afterWordOf: [4, 4], before: /e/, pattern: /(?<=(?<lead>pako)):e[\w-]{15,}=*/y }],
    tries: ifItHas(/pako:e[\w-]{15}/),
    evidence: (trial) => (zlib.accepts(trial.bytes) ? proof(trial) : undefined),
  },
  encode: (bytes) => MARK + toBase64Digits(bytes, true),
  decode(text, reader) {
    if (!text.startsWith(MARK)) throw new DecodeError(`"${MARK}" is missing`, 0);
    return { bytes: readBase64Tail(base64url, text, MARK.length, reader), options: {}, compression: zlib.id };
  },
};

/** What such a link holds: JSON with the diagram's source in `code`, beside the editor's settings. */
export const mermaidState: TextCodec<{ settings: string }> = {
  kind: 'text',
  id: 'mermaid',
  label: 'Mermaid JSON',
  isUnlisted: true,
  options: [phrase('settings', 'The JSON around the source', '{"code":"","mermaid":"{}"}')],
  repairs: [],
  recognition: {
    nests: true,
    innerPunctuation: String.raw`\s\S`,
    tries: (text) => (text.startsWith('{') && text.includes('"mermaid"') && text.includes('"code"') ? [{}] : []),
    evidence: proof,
  },
  encode: (bytes, { settings }) => JSON.stringify({ ...parseJsonObject(settings), code: bytesToText(bytes) }),
  decode(text) {
    const state = parseJsonObject(text);
    if (typeof state?.code !== 'string' || !('mermaid' in state))
      throw new DecodeError('it has no "code" and "mermaid"', 0);
    const settings = JSON.stringify({ ...state, code: '' });
    return { bytes: textToBytes(state.code), options: { settings }, summary: 'Mermaid diagram' };
  },
};
