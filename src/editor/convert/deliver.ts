import * as vscode from 'vscode';
import { bytesToText } from '../../core/bytes/charsets';
import { toHex } from '../../core/bytes/digits/hex';
import { text as plainText } from '../../core/codecs/text/text';
import { likelyPreviews } from '../../core/convert/charset-previews';
import type { Converted } from '../../core/convert/conversion';
import { nameContent } from '../../core/describe/layers';
import { contentOf } from '../../core/recognise/content';
import { hasBinaryCharacters } from '../../core/wording';
import { fitsAnEditor, lineEndsOf, openInNewTab, rangeOf, whyItCannotHold } from '../shared/documents';
import { saveAs } from '../shared/files';
import { confirm, warn } from '../shared/messages';
import { replaceTargets, type Targets } from '../shared/targets';
import { pickCharsetOfBytes } from './charset-picker';
import { unmetDemand } from './demands';

export const DESTINATIONS = ['replace', 'newTab', 'clipboard'] as const;
export type Destination = (typeof DESTINATIONS)[number];

export interface Delivery {
  destination: Destination;
  /** "Converted to Hex." */
  done: string;
  /** The id of the format that the results are in, if they are in one. */
  format?: string;
}

const UNESCAPED = 'Quotes are not escaped, nor backslashes or line ends, though the text stands in a string.';

/** Puts results where they were asked for, or somewhere that keeps their bytes. */
export async function deliver(
  targets: Targets,
  results: readonly Converted[],
  { destination, done, format }: Delivery,
): Promise<void> {
  // In plain text every line end is data. In the other formats it is only layout.
  const isPlainText = format === plainText.id;
  const fits = destination === 'clipboard' ? (text: string): boolean => !hasBinaryCharacters(text) : fitsAnEditor;
  const unfit = results.findIndex(({ text }) => text === undefined || (isPlainText && !fits(text)));
  if (unfit >= 0) return offerForBinary(targets, results, unfit, destination);

  const texts = results.map(({ text }) => text!);
  const notes = results.flatMap((result) => result.notes);
  const joined = texts.join(texts.some((text) => lineEndsOf(text) === vscode.EndOfLine.CRLF) ? '\r\n' : '\n');
  if (destination === 'clipboard') {
    await vscode.env.clipboard.writeText(joined);
    return confirm(`${done} The result is on the clipboard.`, notes);
  }
  if (destination === 'replace') {
    const obstacle = isPlainText ? await whyItCannotHold(targets.editor.document, texts.join('')) : undefined;
    const warnings = isPlainText && needsEscapes(targets, texts) ? [UNESCAPED] : [];
    const unmet = unmetDemand(targets, texts, format);
    if (!obstacle && (await replaceTargets(targets, texts))) {
      return unmet
        ? warn([done, unmet.message, ...new Set(notes)].join(' '), unmet.actions)
        : confirm(done, [...warnings, ...notes]);
    }
    notes.unshift(`The result is in a new tab, because ${obstacle ?? 'this editor is read-only'}.`);
  }
  for (const text of fitsAnEditor(joined) ? [joined] : texts) await openInNewTab(text);
  confirm(done, notes);
}

function needsEscapes({ editor: { document }, items }: Targets, texts: readonly string[]): boolean {
  return items.some(({ range }, i) => {
    const start = document.offsetAt(range.start);
    const quote = document.getText(rangeOf(document, start - 1, start));
    return /["']/.test(quote) && (texts[i].includes(quote) || /[\\\n]/.test(texts[i]));
  });
}

function offerForBinary(
  targets: Targets,
  results: readonly Converted[],
  index: number,
  destination: Destination,
): void {
  const { bytes, text } = results[index];
  const content = contentOf(bytes);
  const couldBeText = text === undefined && likelyPreviews(bytes).length > 0;
  const subject = results.length > 1 ? `Nothing was changed: selection ${index + 1} of ${results.length}` : 'This';
  const problem =
    text !== undefined && !hasBinaryCharacters(text)
      ? 'text with line ends that an editor would rewrite'
      : `${nameContent(content, bytes.length)}, not ${couldBeText ? 'UTF-8 ' : ''}text`;
  const asHex = (): Converted[] => results.map((result) => ({ ...result, text: toHex(result.bytes) }));
  const inCharset = async (): Promise<void> => {
    const charset = await pickCharsetOfBytes(bytes, 'Decode');
    const texts = results.map((result) => ({ ...result, text: bytesToText(result.bytes, charset) }));
    await deliver(targets, texts, { destination, done: `Converted from ${charset} to text.`, format: plainText.id });
  };
  warn(`${subject} decodes to ${problem}.`, {
    ...(couldBeText && { 'Choose a Charset…': inCharset }),
    Inspect: () => vscode.commands.executeCommand('decant.inspect', { bytes, name: 'Decoded value' }),
    'Save As…': () => saveAs(bytes, `decoded.${content.extension}`, targets.editor.document.uri),
    'Insert as Hex': () => deliver(targets, asHex(), { destination: 'replace', done: 'Inserted as hex.' }),
  });
}
