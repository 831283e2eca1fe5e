import type { Value } from '../../core/codecs/model';
import { shortDump } from '../../core/codecs/text/short-dump';
import { describe, glanceBudget, type Revealed } from '../../core/describe/describe';
import { layOutJson } from '../../core/json/lay-out';
import { count, oneLine, phrases, revealInvisible, shorten } from '../../core/wording';
import { codeBlock, escape, inlineCode, isTall } from './markup';
import { pictureMarkdown } from './picture';

export interface HoverText {
  /** What the value is, if more can be said than its layers do. */
  answer?: string;
  /** Made of Decant's own words only, so it may stand beside trusted links. */
  heading: string;
  body: string;
  hasKeys: boolean;
}

const SHOWN_CHARACTERS = 2000;
const SHOWN_LINES = 24;
const SHOWN_BYTES = 64;
const SHOWN_ROWS = 8;
const SHOWN_PROBLEMS = 3;
const LONGEST_ANSWER = 160;
const LONGEST_FACT = 120;
/** Facts that together are shorter than this share a line. */
const SHORT_LINE = 90;
/** VS Code cuts Markdown at 100,000 characters, and the notes and members need some. */
const LONGEST_PICTURE = 94_000;
const COLOURED_LANGUAGES = ['javascript', 'json', 'xml', 'html', 'yaml'];

const words = (text: string): string => escape(oneLine(text, LONGEST_FACT));
const code = (text: string): string => inlineCode(oneLine(text, LONGEST_FACT));

/** Warnings come first and a tall text last, because VS Code shows only the top of a tall hover. */
export function hoverTextOf(value: Value): HoverText {
  const description = describe(value, { reveal: true, budget: glanceBudget() });
  const { lead, heading, size, isVerified, problems, notes, isBundle } = description;
  const content = showContent(description);
  const details = isBundle
    ? [showMembers(description), showFacts(description)]
    : [showFacts(description), showMembers(description)];
  const body = [
    problems
      .slice(0, SHOWN_PROBLEMS)
      .map((message) => `⚠ ${words(message)}`)
      .join('  \n'),
    notes.length > 0 && `*${escape(notes.join(' '))}*`,
    ...(content && isTall(content) ? [...details, content] : [content, ...details]),
  ];
  return {
    answer: lead && `**${escape(oneLine(lead, LONGEST_ANSWER).trim())}**`,
    heading: phrases(lead === undefined ? `**${heading}**` : heading, size, isVerified && '✓ checksum valid'),
    body: body.filter(Boolean).join('\n\n'),
    hasKeys: description.hasKeys,
  };
}

function showContent({ preview, text, binary }: Revealed): string | undefined {
  if (preview?.kind === 'text') return showText(preview.text, preview.language);
  if (preview?.kind === 'table') return showTable(preview.headings, preview.rows);
  if (preview)
    return (
      pictureMarkdown({ ...preview, label: words(preview.label) }, LONGEST_PICTURE) ??
      '*It is too large for a hover. Open shows it.*'
    );
  if (!text)
    return binary?.length ? codeBlock(shortDump(binary, SHOWN_BYTES).replace(/^0000/gm, ''), 'text') : undefined;
  const start = shorten(text.text, SHOWN_CHARACTERS).replaceAll('\r\n', '\n');
  return showText(text.extension === 'json' ? layOutJson(start) : start, text.extension);
}

/** A hover's table has no padding of its own, and centres its headings. */
function showTable(headings: readonly string[], rows: readonly string[][]): string {
  const line = (cells: readonly string[]): string => `| ${cells.map(words).join('&emsp; | ')} |`;
  const more = rows.length > SHOWN_ROWS ? ['| … |'] : [];
  return [line(headings), `|${' :-- |'.repeat(headings.length)}`, ...rows.slice(0, SHOWN_ROWS).map(line), ...more].join(
    '\n',
  );
}

function showText(text: string, language: string): string | undefined {
  const lines = revealInvisible(text).replace(/\n$/, '').split('\n');
  const shown = lines.length > SHOWN_LINES ? [...lines.slice(0, SHOWN_LINES), '…'] : lines;
  return text && codeBlock(shown.join('\n'), COLOURED_LANGUAGES.includes(language) ? language : 'text');
}

function showFacts({ facts = [] }: Revealed): string {
  const shown = facts.map(({ name, text }) => `${escape(oneLine(name))}: ${code(text)}`);
  return shown.join(shown.join('').length < SHORT_LINE ? ' · ' : '  \n');
}

function showMembers({ members = [], memberCount = 0 }: Revealed): string {
  const shown = members.map(
    ({ name, meaning, text }) =>
      (name === undefined ? '' : `${inlineCode(oneLine(name))} → `) +
      words(meaning) +
      (text === undefined ? '' : `: ${code(text)}`),
  );
  if (memberCount > shown.length) shown.push(`and ${count(memberCount - shown.length, 'more value')}`);
  return shown.map((member) => `- ${member}`).join('\n');
}
