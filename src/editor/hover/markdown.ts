import { toBase64 } from '../../core/bytes/digits/base64';
import { write } from '../../core/codecs/text/shared/read-write';
import { hexdump } from '../../core/codecs/text/hexdump/hexdump';
import { elementsOf } from '../../core/inspect/stages';
import { layOutJson } from '../../core/json/lay-out';
import { type Analysis, chainOf, innermost, notesOf } from '../../core/recognise/analysis';
import { formatSize, oneLine, revealInvisible, shorten } from '../../core/wording';

// Whatever was decoded goes either into a code block or through `escape`.

const SHOWN_CHARACTERS = 2000;
const SHOWN_LINES = 24;
const SHOWN_BYTES = 64;
const SHOWN_ELEMENTS = 64;
/** VS Code cuts Markdown at 100,000 characters. */
const LARGEST_PREVIEW = 70_000;
const PREVIEWED_TYPES = ['png', 'jpg', 'gif', 'webp', 'avif', 'svg'];

/** Made of Decant's own words only, so it may stand beside trusted links. */
export function headingOf(analysis: Analysis): string {
  const { layers } = analysis;
  const { bytes, cut, options } = innermost(analysis);
  const chain = options.type === undefined ? chainOf(analysis) : layers.map(({ label }) => label).join(' › ');
  const verdict = layers.some(({ checkedBits }) => checkedBits) ? ['✓ checksum valid'] : [];
  return [`**${chain}**`, (cut ? 'over ' : '') + formatSize(bytes.length), ...verdict].join(' · ');
}

/** Notes come first, because VS Code shows only the top of a tall hover. */
export function bodyOf(analysis: Analysis): string {
  const elements = elementsOf(innermost(analysis), SHOWN_ELEMENTS + 1);
  const notes = notesOf(analysis).join(' ');
  const parts = analysis.layers
    .flatMap((layer) => layer.fields ?? [])
    .filter(({ isKey, value }) => isKey && value)
    .map(({ name, value = '' }) => `${name}: ${inlineCode(oneLine(value, 120))}`);
  return [
    notes && `*${escape(notes)}*`,
    elements ? showElements(String(innermost(analysis).options.type), elements) : showValue(analysis),
    parts.join(parts.join('').length < 90 ? ' · ' : '  \n'),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function showElements(type: string, elements: readonly string[]): string {
  const shown = elements.map((element, i) => (i < SHOWN_ELEMENTS ? element : '…'));
  return codeBlock(`${type} [${shown.join(', ')}]`, 'javascript');
}

function showValue(analysis: Analysis): string {
  const { bytes } = innermost(analysis);
  const { text, fileType, extension } = analysis.content;
  if (fileType && PREVIEWED_TYPES.includes(extension) && bytes.length <= LARGEST_PREVIEW) {
    return `![${fileType.name}](data:${fileType.mediaType};base64,${toBase64(bytes)})`;
  }
  if (bytes.length === 0) return '';
  if (text === undefined) {
    return codeBlock(
      write(hexdump, bytes.subarray(0, SHOWN_BYTES)).replace(/^0000/gm, '') + (bytes.length > SHOWN_BYTES ? '\n…' : ''),
      'text',
    );
  }
  const start = shorten(text, SHOWN_CHARACTERS).replaceAll('\r\n', '\n');
  const lines = revealInvisible(extension === 'json' ? layOutJson(start) : start)
    .replace(/\n$/, '')
    .split('\n');
  const shown = lines.length > SHOWN_LINES ? [...lines.slice(0, SHOWN_LINES), '…'] : lines;
  return codeBlock(shown.join('\n'), ['json', 'xml', 'html', 'yaml'].includes(extension) ? extension : 'text');
}

function escape(text: string): string {
  return revealInvisible(text).replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

/** A fence longer than any run of backticks inside cannot be closed from there. */
function fenceFor(text: string, least: number): string {
  return '`'.repeat(Math.max(least, ...(text.match(/`+/g) ?? []).map((run) => run.length + 1)));
}

function codeBlock(text: string, language: string): string {
  return `${fenceFor(text, 3)}${language}\n${text}\n${fenceFor(text, 3)}`;
}

function inlineCode(text: string): string {
  return `${fenceFor(text, 1)} ${text} ${fenceFor(text, 1)}`;
}
