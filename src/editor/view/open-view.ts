import * as vscode from 'vscode';
import type { Language, View } from '../../core/overview/view/view';
import { type Address, isDecodedView } from '../decoded/address';
import { languageFor } from '../decoded/languages';
import type { DecodedTabs } from '../decoded/tabs';
import { background } from '../shared/background';
import { openSource } from '../shared/documents';
import { nameOf } from '../shared/files';
import { inform, UserError } from '../shared/messages';
import { whyReadOnly } from '../shared/read-only';
import { formatOptions } from '../shared/settings';
import { requireEditor } from '../shared/targets';
import { DecodedView, type ViewBookmark } from './decoded-view';

const ENVIRONMENT_FILE = /^\.env(?:\.|$)|\.env$/;
/** How Kubernetes' files start, which often have no extension. */
const MANIFEST_START = /^apiVersion: /m;
const EXTENSIONS: Readonly<Record<Language, string>> = { json: 'json', yaml: 'yaml', dotenv: 'env' };

/** @param argument The file that a menu passed. */
export async function openDecodedView(tabs: DecodedTabs, argument: unknown): Promise<void> {
  const editor = argument instanceof vscode.Uri ? await vscode.window.showTextDocument(argument) : requireEditor();
  const source = editor.document;
  if (isDecodedView(source.uri)) throw new UserError('This is a decoded view already.');
  const [name, language] = [nameOf(source.uri), languageOf(source)];
  const view = await viewOf(source, language);
  if (view.decoded === 0 && !view.editable?.entries.some(({ parts, staysEncoded }) => parts || staysEncoded)) {
    throw new UserError(`${name} has no encoded text to show.`);
  }
  const address = {
    source: source.uri,
    folder: language ? languageFor(EXTENSIONS[language]).folder : 'Decoded',
    name: name.replace(/(?<=.)(?=\.[^.]*$)|$/, ' (decoded)'),
  };
  const obstacle = await obstacleTo(view, source);
  const document = await tabs.show(address, new DecodedView(source, view, { language }, obstacle));
  // A view in any other language is never saved, so no setting can rewrite it.
  if (!language) await vscode.languages.setTextDocumentLanguage(document, source.languageId);
  else if (obstacle) inform(`This view is read-only. ${obstacle}`);
}

/** The view of a document, after a reload. */
export async function reopenView(address: Address, bookmark?: ViewBookmark): Promise<DecodedView> {
  const source = await openSource({ uri: address.source });
  const { language, checksum } = bookmark ?? { language: languageOf(source) };
  const view = await viewOf(source, language);
  return new DecodedView(source, view, { language, checksum }, await obstacleTo(view, source));
}

async function viewOf(source: vscode.TextDocument, language: Language | undefined): Promise<View> {
  const text = source.getText();
  return background('Decoding', text.length).openView(text, language, await formatOptions());
}

async function obstacleTo(view: View, source: vscode.TextDocument): Promise<string | undefined> {
  return view.editable ? whyReadOnly(source) : (view.obstacle ?? 'Only YAML, JSON and .env files can be edited here.');
}

function languageOf(document: vscode.TextDocument): Language | undefined {
  const { languageId, uri } = document;
  if (['json', 'jsonc', 'decant-json'].includes(languageId)) return 'json';
  if (/yaml|^dockercompose$|^helm$|^ansible$/.test(languageId)) return 'yaml';
  if (languageId === 'dotenv' || ENVIRONMENT_FILE.test(nameOf(uri))) return 'dotenv';
  const isUntyped = /^(?:plaintext|decant-text|properties)$/.test(languageId);
  return isUntyped && MANIFEST_START.test(document.getText().slice(0, 4096)) ? 'yaml' : undefined;
}
