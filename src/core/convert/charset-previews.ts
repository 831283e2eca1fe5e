import { type Charset, CHARSETS, textOrNothing } from '../bytes/charsets';
import { likelyCharsets } from '../bytes/likely-charsets';
import { contentOfStart } from '../recognise/content';
import { oneLine } from '../wording';

// Only the user can tell which charset bytes are in, and does so by seeing them in each.

export interface CharsetPreview {
  charset: Charset;
  /** What is written in it. */
  script?: string;
  /** Missing if the bytes are not text in it. */
  text?: string;
  isNatural?: boolean;
}

const JUDGED_BYTES = 8192;
const MOST_LIKELY = 6;
/** So much plain text is shown before the first character in which the charsets differ. */
const CONTEXT = 20;

export function charsetPreviews(bytes: Uint8Array): { likely: CharsetPreview[]; others: CharsetPreview[] } {
  const likely = likelyPreviews(bytes);
  const others = CHARSETS.filter((charset) => !likely.some((preview) => preview.charset === charset)).map((charset) => {
    // A sample may end inside a character.
    const cuts = bytes.length > JUDGED_BYTES ? [0, 1, 2, 3] : [0];
    const text = cuts
      .map((cut) => textOrNothing(bytes.subarray(0, JUDGED_BYTES - cut), charset))
      .find((start) => start !== undefined);
    return { charset, text: text && tellingPart(text) };
  });
  return { likely, others: others.sort((a, b) => Number(a.text === undefined) - Number(b.text === undefined)) };
}

/** For bytes that are not UTF-8 but look like text: how they start in the likeliest charset. */
export function likeliestText(bytes: Uint8Array): string | undefined {
  const [best] = likelyPreviews(bytes);
  return best?.isNatural && best.charset !== 'utf-8' ? best.text : undefined;
}

export function likelyPreviews(bytes: Uint8Array): CharsetPreview[] {
  const { charset, text, fileType } = contentOfStart(bytes, JUDGED_BYTES);
  const unicode = charset === undefined ? [] : [{ charset, script: 'Unicode', text: text!, isNatural: true }];
  const legacy = fileType ? [] : likelyCharsets(bytes).filter((guess) => guess.text !== text);
  return [...unicode, ...legacy]
    .slice(0, MOST_LIKELY)
    .map((preview) => ({ ...preview, text: tellingPart(preview.text) }));
}

function tellingPart(text: string): string {
  const start = text.search(/[^\0-\x7f]/) - CONTEXT;
  return oneLine(start > CONTEXT ? `…${text.slice(start)}` : text);
}
