import * as vscode from 'vscode';
import { readSavedText, textToBytes } from '../../core/bytes/charsets';
import { formatById, listedFormats } from '../../core/codecs/registry';
import { text as plainText } from '../../core/codecs/text/text';
import { AUTO, type Input, rivalReadings } from '../../core/convert/conversion';
import { sourceOffers } from '../../core/convert/offers';
import { limits } from '../../core/limits';
import { contentOf } from '../../core/recognise/content';
import { explainUnrecognised } from '../../core/recognise/refusal';
import { hasBinaryCharacters } from '../../core/wording';
import { background } from '../shared/background';
import { fitsAnEditor, openInNewTab } from '../shared/documents';
import { chosenFile, currentBytes, nameOf, saveAs } from '../shared/files';
import { type Actions, confirm, inform, UserError } from '../shared/messages';
import { formatOptions } from '../shared/settings';
import type { OptionPrompts } from './option-prompts';
import { pick } from './pick';
import { pickSource } from './source-picker';
import { askAndEncode } from './write-choice';

/** Editors crawl on one line longer than this, so a longer result goes straight to a file. */
const LONGEST_TAB = 20_000_000;

export async function encodeFile(prompts: OptionPrompts, argument: unknown): Promise<void> {
  const uri = await chosenFile(argument, 'Encode File');
  const name = nameOf(uri);
  const { text, to, notes } = await askAndEncode(prompts, await currentBytes(uri), `Encode ${name}`);
  const save = (): Promise<unknown> => saveAs(textToBytes(text), `${name}.${formatById(to).extension ?? 'txt'}`, uri);
  const copy = async (): Promise<void> => {
    await vscode.env.clipboard.writeText(text);
    confirm('The result is on the clipboard.');
  };
  if (notes.length > 0) inform(notes.join(' '));
  if (text.length > LONGEST_TAB || !fitsAnEditor(text)) return void (await save());
  await pick<unknown>(`Encode ${name}`, 'Where should the result go?', [
    { label: '$(new-file) New Tab', choose: () => openInNewTab(text) },
    { label: '$(copy) Clipboard', choose: copy },
    { label: '$(save-as) File…', choose: save },
  ]);
}

/** The selection if the file is in the active editor and has one, else the whole file. */
export async function decodeToFile(prompts: OptionPrompts, argument: unknown): Promise<void> {
  const uri = await chosenFile(argument, 'Decode to File');
  const editor = vscode.window.activeTextEditor;
  const selection = editor?.document.uri.toString() === uri.toString() ? editor.document.getText(editor.selection) : '';
  const { text, isExact } = selection ? { text: selection, isExact: true } : await encodedTextOf(uri);

  const input = await chooseFormat(prompts, text);
  if (!input) {
    const { message } = explainUnrecognised(text, await formatOptions());
    throw new UserError(`${selection ? 'The selection' : nameOf(uri)} cannot be decoded. ${message}`, encodingOf(uri));
  }
  const { bytes, notes } = await background('Decoding', text.length).readInput(text, {
    ...input,
    options: await formatOptions(),
  });
  if (!isExact) notes.push('The file is not UTF-8, so its characters beyond ASCII were guessed.');
  const stem = selection ? 'decoded' : nameOf(uri).replace(/\.[^.]*$/, '');
  const { extension } = contentOf(bytes.subarray(0, limits.hoverValueLength), true);
  if ((await saveAs(bytes, /.\.\w+$/.test(stem) ? stem : `${stem}.${extension}`, uri)) && notes.length > 0)
    inform(notes.join(' '));
}

async function encodedTextOf(uri: vscode.Uri): Promise<{ text: string; isExact: boolean }> {
  const { text, isExact } = readSavedText(await currentBytes(uri, limits.textLength));
  if (isExact || !hasBinaryCharacters(text)) return { text: text.replace(/\r?\n$/, ''), isExact };
  throw new UserError(`${nameOf(uri)} holds no encoded text. It is binary.`, encodingOf(uri));
}

/** Whoever tries to decode a plain file may have meant the opposite. */
function encodingOf(uri: vscode.Uri): Actions {
  return { 'Encode File…': () => vscode.commands.executeCommand('decant.encodeFile', uri) };
}

/** Nothing if no format fits. Only the outermost layer comes off: an encoded .gz file should give that file back. */
async function chooseFormat(prompts: OptionPrompts, text: string): Promise<Input | undefined> {
  const settings = await formatOptions();
  const rivals = rivalReadings(await background('Reading', text.length).analyse(text, settings));
  if (rivals.length !== 1) {
    const offers = sourceOffers(text, settings).offers.filter(({ format }) => format !== plainText);
    if (offers.length === 0) return undefined;
    return pickSource(prompts, text, { title: 'Decode to File', offers, next: ({ input }) => input });
  }
  const [{ id, options }] = rivals[0].layers;
  return listedFormats().some((format) => format.id === id) ? { from: id, fromOptions: options } : { from: AUTO };
}
