import type { Recognition } from '../../recognition';
import { gapAt, LONGEST_LEADER, patternOf, shapeOf } from '../input/gaps';
import { BETWEEN_LINES, ESCAPED_TEXT, type Repair } from '../input/repairs';
import { proof } from '../shared/evidence';
import { FIVE_HYPHENS, LONGEST_LABEL } from './block';

// Finding a block, and the text that tools print around one.

const BEGIN = /----[- ]BEGIN /;
const LABEL = String.raw`(?:[^\n-]|-(?!-)){0,${LONGEST_LABEL}}`;
const TEXT_BEFORE = /^[^]*?[\r\n](?=[ \t]*----[- ]BEGIN )/g;
const TEXT_AFTER = new RegExp(String.raw`(?<=----[- ]END ${LABEL}-{4,5}(?:\r?\n|\r(?!\n)))[^]+`, 'g');
const FIRST_LINE = new RegExp(`-----BEGIN ${LABEL}-----`);
const LAST_LINE = /-----END /;
/** A joint starts with something that is no digit: a line end, or what stands for one. */
const LINE_BREAK = /^[^\w+/=]/;
/** A line with words that is no comment. */
const PROSE = /^[ \t]*(?![#\s])[^\r\n\w]*\w/m;
/** Blank, a comment, or what `openssl pkcs12` and `s_client` print before a block. */
const BETWEEN_BLOCKS = /^(?:$|#|(?:Bag|Key) Attributes|subject=|issuer=|localKeyID:|friendlyName:|(?:\d+ )?[siav]:)/;
/** A block of another kind, such as a curve's parameters, or the dump that `openssl x509 -text` prints. */
const ASIDE = /-----BEGIN [^]*?-----END .*?-----|^( *)Certificate:\r?\n(?:\1 .*\r?\n|\r?\n)+/gm;
/** As a guess, it comes before any bare alphabet. */
const ODDS_AMONG_TEXT = 80;

function textBefore(text: string): string {
  const before = text.slice(0, Math.max(0, text.search(BEGIN)));
  return before.slice(0, Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1);
}

const textAfter = (text: string): string => text.match(TEXT_AFTER)?.[0] ?? '';

/** Whether a block ends at one offset, the next starts at the other, and only what a PEM file has stands between them. */
export const areInOneFile = (text: string, previousEnd: number, start: number): boolean =>
  text.startsWith('-----', start) &&
  text.endsWith('-----', previousEnd) &&
  text
    .slice(previousEnd, start)
    .replace(ASIDE, '')
    .split(/\n|\\[nr]/)
    .every((line) => BETWEEN_BLOCKS.test(line.trim()));

/** RFC 7468 lets explanatory text stand around a block. A second block is never taken for that. */
const explanatoryText: Repair = (source) => {
  const message = 'Ignored the text around the block.';
  const rest = /\w/.test(textBefore(source.text)) ? source.rewrite(TEXT_BEFORE, '', message) : source;
  const after = textAfter(rest.text);
  return /\w/.test(after) && !BEGIN.test(after) ? rest.rewrite(TEXT_AFTER, '', message) : rest;
};

/**
 * Source code, a diff or a log puts the same thing between all lines of a block. It is known by standing both after
 * the first labelled line and before the last. Its digits may vary, as those of a time do.
 */
const repeatedJoint: Repair = (source) => {
  const { text } = source;
  const start = text.match(FIRST_LINE);
  const end = text.search(LAST_LINE);
  if (!start || end < start.index! + start[0].length) return source;
  const inside = text.slice(start.index! + start[0].length, end);
  const [head, tail] = [inside.slice(0, LONGEST_LEADER), inside.slice(-LONGEST_LEADER)].map(shapeOf);
  let length = Math.min(head.length, inside.length >> 1);
  while (length > 0 && !tail.endsWith(head.slice(0, length))) length--;
  const joint = head.slice(0, length);
  // One character says too little, unless it is a known gap.
  const isTelling = joint.length > 1 || gapAt(inside, 0)?.text === joint;
  if (!isTelling || joint.trim() === '' || !LINE_BREAK.test(joint)) return source;
  const lines = source.rewrite(new RegExp(patternOf(joint), 'g'), '\n', BETWEEN_LINES);
  // What a diff or a comment puts before the first line too.
  const mark = text.slice(0, start.index).trimStart();
  return mark !== '' && joint.endsWith(mark) ? lines.rewrite(/^\s*[^]+?(?=-----BEGIN )/g, '', BETWEEN_LINES) : lines;
};

export const BLOCK_REPAIRS: readonly Repair[] = [
  repeatedJoint,
  ...ESCAPED_TEXT,
  explanatoryText,
  (source) => source.rewrite(/^\s+/g, '', 'Ignored the space around the value.'),
];

/** @param label How the labels of the format start, as a regular expression. */
export function blockRecognition<O>(label: string, [before, after] = FIVE_HYPHENS): Recognition<O> {
  const opening = new RegExp(`${before}BEGIN (?=${label})`);
  // Headers may hold hyphens, but not as many as a labelled line.
  const inside = '[^-]*(?:-(?!---)[^-]*)*-?';
  return {
    markers: [
      {
        at: '-',
        before: /-/,
        pattern: new RegExp(`${opening.source}${LABEL}${after}${inside}${before}END ${LABEL}${after}`, 'y'),
      },
    ],
    tries: (text) => (opening.test(text) ? [{}] : []),
    // A document that has a block in it is not itself that block.
    evidence: (trial) =>
      PROSE.test(textBefore(trial.text)) || PROSE.test(textAfter(trial.text))
        ? { basis: 'content', bits: -Infinity, odds: ODDS_AMONG_TEXT }
        : proof(trial),
    resemblance: (sample) => (opening.test(sample) ? 1 : 0),
  };
}
