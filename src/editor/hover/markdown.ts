import { toBase64 } from '../../core/bytes/digits/base64';
import { structureById } from '../../core/codecs/registry';
import { shortDump } from '../../core/codecs/text/short-dump';
import { elementsOf } from '../../core/inspect/stages';
import { layOutJson } from '../../core/json/lay-out';
import { limits } from '../../core/limits';
import { hasNote } from '../../core/notes';
import { type Analysis, chainOf, innermost, notesOf } from '../../core/recognise/analysis';
import { answerOf } from '../../core/recognise/answer';
import { holdsSecret, type Node } from '../../core/recognise/node';
import { shownText } from '../../core/recognise/shown-text';
import { treeOf } from '../../core/recognise/tree';
import { formatSize, oneLine, revealInvisible, shorten } from '../../core/wording';
import { detailsOf, problemsOf } from './facts';
import { codeBlock, escape, isTall } from './markup';
import { SURE_BITS } from '../../core/recognise/thresholds';

export interface HoverText {
  /** What the value is, if more can be said than its layers do. */
  answer?: string;
  /** Made of Decant's own words only, so it may stand beside trusted links. */
  heading: string;
  body: string;
}

const SHOWN_CHARACTERS = 2000;
const SHOWN_LINES = 24;
const SHOWN_BYTES = 64;
const SHOWN_ELEMENTS = 64;
const LONGEST_ANSWER = 160;
/** VS Code cuts Markdown at 100,000 characters. */
const LARGEST_PICTURE = 70_000;
const PICTURE_TYPES = ['png', 'jpg', 'gif', 'webp', 'avif', 'svg'];
const COLOURED_LANGUAGES = ['javascript', 'json', 'xml', 'html', 'yaml'];

/** Warnings come first and a tall text last, because VS Code shows only the top of a tall hover. */
export function hoverTextOf(analysis: Analysis): HoverText {
  const tree = treeOf(analysis, { bytes: limits.hoverInflatedBytes, fields: limits.hoverFields });
  const text = shownText(analysis, tree);
  const answer = text === undefined ? answerOf(tree) : tree?.summary;
  // What a text ends with matters only where the text is shown.
  const notes = notesOf(text === undefined ? { ...analysis, content: { ...analysis.content, text } } : analysis);
  const content = showContent(analysis, tree, text);
  const details = tree ? detailsOf(tree, text !== undefined) : [];
  const body = [
    tree && problemsOf(tree),
    notes.length > 0 && `*${escape(notes.join(' '))}*`,
    ...(content && isTall(content) ? [...details, content] : [content, ...details]),
  ];
  return {
    answer: answer && `**${escape(oneLine(answer, LONGEST_ANSWER).trim())}**`,
    heading: headingOf(analysis, answer === undefined),
    body: body.filter(Boolean).join('\n\n'),
  };
}

function headingOf(analysis: Analysis, isFirst: boolean): string {
  const { layers } = analysis;
  const { bytes, cut, elements } = innermost(analysis);
  const chain = elements ? layers.map(({ label }) => label).join(' › ') : chainOf(analysis);
  const isVerified = layers.some(({ checkedBits, notes }) => checkedBits && !hasNote(notes, 'invalid'));
  const size = (cut ? 'over ' : '') + formatSize(bytes.length);
  return [isFirst ? `**${chain}**` : chain, size, ...(isVerified ? ['✓ checksum valid'] : [])].join(' · ');
}

function showContent(analysis: Analysis, tree: Node | undefined, text: string | undefined): string | undefined {
  const layer = innermost(analysis);
  const { bytes } = layer;
  const { fileType, extension, structure, charset, evidence } = analysis.content;
  const elements = elementsOf(layer, SHOWN_ELEMENTS + 1)?.map((element, i) => (i < SHOWN_ELEMENTS ? element : '…'));
  const codec = structure === undefined ? undefined : structureById(structure);
  const root = tree && [tree, ...(tree.children ?? [])].find(({ isContent }) => isContent);
  if (codec?.preview && root) return showText(codec.preview(root), 'javascript');
  if (codec && !codec.isText) return undefined;
  // Numbers that spell text were found for that text.
  if (elements && !(charset === 'utf-8' && evidence >= SURE_BITS)) {
    return codeBlock(`${layer.elements!.type} [${elements.join(', ')}]`, 'javascript');
  }
  if (fileType && PICTURE_TYPES.includes(extension) && bytes.length <= LARGEST_PICTURE) {
    return `![${fileType.name}](data:${fileType.mediaType};base64,${toBase64(bytes)})`;
  }
  if (bytes.length === 0) return undefined;
  if (text !== undefined) {
    const start = shorten(text, SHOWN_CHARACTERS).replaceAll('\r\n', '\n');
    return showText(extension === 'json' ? layOutJson(start) : start, extension);
  }
  if (analysis.content.text !== undefined || holdsSecret(tree)) return undefined;
  return codeBlock(shortDump(bytes, SHOWN_BYTES).replace(/^0000/gm, ''), 'text');
}

function showText(text: string, language: string): string | undefined {
  const lines = revealInvisible(text).replace(/\n$/, '').split('\n');
  const shown = lines.length > SHOWN_LINES ? [...lines.slice(0, SHOWN_LINES), '…'] : lines;
  return text && codeBlock(shown.join('\n'), COLOURED_LANGUAGES.includes(language) ? language : 'text');
}
