import * as vscode from 'vscode';
import type { Language } from '../../core/overview/view/view';
import { type DecodedFileSystem, isDecodedView } from '../decoded/file-system';
import { background } from '../shared/background';
import { hasTab } from '../shared/documents';
import { nameOf } from '../shared/files';
import { inform, UserError } from '../shared/messages';
import { formatOptions } from '../shared/settings';
import { requireEditor } from '../shared/targets';
import { DecodedView } from './decoded-view';

const ENVIRONMENT_FILE = /^\.env(?:\.|$)|\.env$/;
/** How Kubernetes' files start, which often have no extension. */
const MANIFEST_START = /^apiVersion: /m;

const views = new WeakMap<vscode.TextDocument, DecodedView>();

/** @param argument The file that a menu passed. */
export async function openDecodedView(files: DecodedFileSystem, argument: unknown): Promise<void> {
  const editor = argument instanceof vscode.Uri ? await vscode.window.showTextDocument(argument) : requireEditor();
  const source = editor.document;
  if (isDecodedView(source.uri)) throw new UserError('This is a decoded view already.');
  const known = views.get(source);
  const tab = known?.document && hasTab(known.document) ? known : await create(files, source);
  views.set(source, tab);
  await vscode.window.showTextDocument(tab.document!, { viewColumn: vscode.ViewColumn.Beside, preview: false });
  tab.update();
}

async function create(files: DecodedFileSystem, source: vscode.TextDocument): Promise<DecodedView> {
  const [text, name] = [source.getText(), nameOf(source.uri)];
  const language = languageOf(source, text);
  const view = await background('Decoding', text.length).openView(text, language, await formatOptions());
  if (view.decoded === 0 && !view.editable?.entries.some(({ parts, staysEncoded }) => parts || staysEncoded)) {
    throw new UserError(`${name} has no encoded text to show.`);
  }
  const tab = new DecodedView(source, view, language);
  const uri = files.add(name.replace(/(?<=.)(?=\.[^.]*$)|$/, ' (decoded)'), tab, true);
  tab.document = await vscode.workspace.openTextDocument(uri, { encoding: 'utf8' });
  const languageId = source.languageId === 'plaintext' && language !== 'dotenv' ? language : source.languageId;
  if (languageId) await vscode.languages.setTextDocumentLanguage(tab.document, languageId);
  if (view.obstacle) inform(`The decoded view of ${name} is read-only. ${view.obstacle}`);
  return tab;
}

function languageOf({ languageId, uri }: vscode.TextDocument, text: string): Language | undefined {
  if (['json', 'jsonc'].includes(languageId)) return 'json';
  if (/yaml|^dockercompose$|^helm$|^ansible$/.test(languageId)) return 'yaml';
  if (languageId === 'dotenv' || ENVIRONMENT_FILE.test(nameOf(uri))) return 'dotenv';
  return ['plaintext', 'properties'].includes(languageId) && MANIFEST_START.test(text.slice(0, 4096))
    ? 'yaml'
    : undefined;
}
