import type { Recognition } from '../../recognition';
import { countIn, evidenceOfEscapes } from '../escapes/recognition';

/** What writers of quoted-printable escape, and what `key=value` seldom looks like. */
const TELLING = String.raw`=(?:[C-F][\dA-F](?=(?:=\r?\n)?=[89AB])|3D|0[AD]|20(?=\r?\n))`;
const TELLING_OR_SOFT_BREAK = new RegExp(String.raw`${TELLING}|=[89AB][\dA-F](?<==..(?:=\r?\n)?=..)|=\r?\n`, 'g');
/** An accented letter in a charset of single bytes is one escape. */
const POSSIBLE = new RegExp(String.raw`${TELLING}|=[C-F][\dA-F](?![\dA-Z])|[ -~]{70}=\r?\n(?<= .*\r?\n)`);
const ESCAPE_OR_BREAK = String.raw`=(?=[\dA-F]{2})|=\r?\n`;

export const quotedPrintableRecognition: Recognition = {
  // One line of the content, over all of its soft breaks.
  markers: [
    {
      at: '=',
      before: /[C-F023]/,
      pattern: new RegExp(
        String.raw`(?=${TELLING})(?<=(?<lead>(?:[^=\r\n]|${ESCAPE_OR_BREAK}){0,4000}))(?:[^=\r\n]+|${ESCAPE_OR_BREAK}){1,30000}`,
        'y',
      ),
    },
  ],
  yields: true,
  tries: (text) => (POSSIBLE.test(text.slice(0, 8192)) ? [{}] : []),
  evidence: (trial) => evidenceOfEscapes(trial, countIn(trial.text, TELLING_OR_SOFT_BREAK) >= 2),
};

const WORD = /=\?[\w.:*-]{1,64}\?[BQbq]\?[^?\r\n]*\?=/;
/** No other text looks like this by chance. */
const WORD_BITS = 40;

export const mimeWordRecognition: Recognition = {
  markers: [
    { at: '=', before: /\?/, pattern: new RegExp(String.raw`${WORD.source}(?:\s{0,64}${WORD.source}){0,2000}`, 'y') },
  ],
  tries: (text) => (WORD.test(text.slice(0, 8192)) ? [{}] : []),
  evidence: ({ bytes }) => (bytes.length > 0 ? { basis: 'layout', bits: WORD_BITS } : undefined),
  resemblance: (sample) => (/=\?[\w-]+\?[BQ]\?/i.test(sample) ? 0.95 : 0),
};
