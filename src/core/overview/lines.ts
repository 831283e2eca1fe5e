import type { Options } from '../codecs/model';
import { describe, glanceBudget } from '../describe/describe';
import { USUAL_WIDTHS } from '../recognise/layout';
import { type Finding, findValues } from '../recognise/scan';
import { isWhole } from '../recognise/wholeness';
import { oneLine, phrases } from '../wording';

// A terminal gives its lines one at a time, so a value that a program has wrapped is seen only in part.

export interface LineValue extends Finding {
  /** Plain text, on one line. */
  answer: string;
  /** Why this may not be all of it. */
  caution?: string;
}

const LONGEST_ANSWER = 120;
const LONGEST_TEXT = 60;

const URL_BEFORE = /\w:\/\/[^\s"'<>]*$|[\\/]$/;
const URL_HERE = /^[a-z][\w+.-]*:\/\//i;

/** A link of Decant's would take the place of the terminal's own, to a page or a file. */
function isInAddress(line: string, { start, end }: Finding): boolean {
  return URL_BEFORE.test(line.slice(0, start)) || URL_HERE.test(line.slice(start)) || line[end] === '/';
}

/** Those that would get a hover. */
export function valuesInLine(line: string, formatOptions?: Options): LineValue[] {
  return findValues(line, { formatOptions })
    .filter((finding) => !isInAddress(line, finding))
    .map((finding) => {
      const { start, end, value } = finding;
      const { answer, layers, size, text } = describe(value, { reveal: true, budget: glanceBudget() });
      const isFullLine =
        line.trim().length === end - start && USUAL_WIDTHS.includes(end - start) && line[end - 1] !== '=';
      const mayGoOn = isFullLine && !isWhole(value);
      const said = answer ?? (text ? `${layers}: ${oneLine(text.text, LONGEST_TEXT)}` : phrases(layers, size));
      return {
        ...finding,
        answer: phrases(oneLine(said, LONGEST_ANSWER), mayGoOn && 'may be one line of a longer value'),
        caution: mayGoOn
          ? 'This may be one line of a longer value. To read all of it, select its lines and choose Inspect Selection with Decant.'
          : undefined,
      };
    });
}
