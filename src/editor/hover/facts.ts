import { walk } from '../../core/codecs/field';
import { chainOf } from '../../core/recognise/analysis';
import { answeredIn, answerOf } from '../../core/recognise/answer';
import { walkDeep, type Node } from '../../core/recognise/node';
import { shownText } from '../../core/recognise/shown-text';
import { count, oneLine } from '../../core/wording';
import { escape, inlineCode } from './markup';

// What a hover tells of a tree, as Markdown.

const SHOWN_FACTS = 10;
const SHOWN_ITEMS = 8;
const SHOWN_PROBLEMS = 3;
const LONGEST_FACT = 120;
/** Facts that together are shorter than this share a line. */
const SHORT_LINE = 90;

/** A text that is nothing but other values, as a bundle is, is told through those: their list, and the first in full. */
export function detailsOf(tree: Node, hasOwnText: boolean): string[] {
  const answered = hasOwnText || tree.summary !== undefined ? [] : answeredIn(tree);
  const subject = answered.at(0) ?? tree;
  return answered.length > 1 ? [itemsOf(tree), factsOf(subject)] : [factsOf(subject), itemsOf(subject)];
}

/** The budget of a hover is small, and running out of it is no fault of the value. */
export function problemsOf(tree: Node): string {
  const faults = [...walkDeep(tree)].flatMap(({ problem }) =>
    problem && problem.code !== 'limit' ? [problem.message] : [],
  );
  return [...new Set(faults)]
    .slice(0, SHOWN_PROBLEMS)
    .map((message) => `⚠ ${escape(oneLine(message, LONGEST_FACT))}`)
    .join('  \n');
}

function factsOf(tree: Node): string {
  const listed = new Set(membersOf(tree).flatMap((member) => [...walk(member)]));
  const facts = [...walk(tree)]
    .filter((field) => field.isKey && field !== tree && !listed.has(field) && (field.summary ?? field.value))
    .slice(0, SHOWN_FACTS)
    .map(
      ({ name, summary, value }) =>
        `${escape(oneLine(name))}: ${inlineCode(oneLine((summary ?? value)!, LONGEST_FACT))}`,
    );
  return facts.join(facts.join('').length < SHORT_LINE ? ' · ' : '  \n');
}

/** The members of a chain or a bundle, and the encoded values inside. */
function itemsOf(tree: Node): string {
  const items = [
    ...membersOf(tree).map(({ summary = '' }) => escape(oneLine(summary, LONGEST_FACT))),
    ...nestedItems(tree),
  ];
  const shown = items.slice(0, SHOWN_ITEMS);
  if (items.length > shown.length) shown.push(`and ${count(items.length - shown.length, 'more value')}`);
  return shown.map((item) => `- ${item}`).join('\n');
}

function membersOf(tree: Node): Node[] {
  return [...walk(tree)].filter((field) => field !== tree && field.expires !== undefined);
}

function nestedItems(tree: Node): string[] {
  return [...walk(tree)].flatMap(({ name, inner }) => {
    if (!inner) return [];
    const { analysis } = inner;
    const isNamed = name !== analysis.layers[0].label;
    const text = shownText(analysis, inner.tree);
    const answer = text === undefined ? answerOf(inner.tree) : inner.tree?.summary;
    const content = text === undefined ? '' : `: ${inlineCode(oneLine(text, LONGEST_FACT))}`;
    const meaning = answer === undefined ? escape(chainOf(analysis)) + content : escape(oneLine(answer, LONGEST_FACT));
    return [isNamed ? `${inlineCode(oneLine(name))} → ${meaning}` : meaning];
  });
}
