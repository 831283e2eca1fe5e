import * as vscode from 'vscode';
import { background } from '../shared/background';
import { editsOf } from '../shared/documents';
import { addressOf } from './address';

// Decoded tabs have languages of their own, for which the manifest turns off every setting that rewrites text.
// A language's default beats the user's general setting, so nothing is added on saving and nothing must be undone.

export interface DecodedLanguage {
  id: string;
  /** Its name in the manifest, and the folder that its tabs are in. */
  folder: string;
  extensions: readonly string[];
}

const TEXT: DecodedLanguage = { id: 'decant-text', folder: 'Decoded Text', extensions: ['txt', 'pem'] };

const LANGUAGES: readonly DecodedLanguage[] = [
  TEXT,
  { id: 'decant-json', folder: 'Decoded JSON', extensions: ['json'] },
  { id: 'decant-yaml', folder: 'Decoded YAML', extensions: ['yaml', 'yml'] },
  { id: 'decant-xml', folder: 'Decoded XML', extensions: ['xml', 'svg'] },
  { id: 'decant-html', folder: 'Decoded HTML', extensions: ['html'] },
  {
    id: 'decant-properties',
    folder: 'Decoded Properties',
    extensions: ['properties', 'env', 'ini', 'conf', 'cfg', 'toml'],
  },
  { id: 'decant-shell', folder: 'Decoded Shell Script', extensions: ['sh'] },
  { id: 'decant-python', folder: 'Decoded Python', extensions: ['py'] },
  { id: 'decant-javascript', folder: 'Decoded JavaScript', extensions: ['js'] },
  { id: 'decant-sql', folder: 'Decoded SQL', extensions: ['sql'] },
];

export function isKnownExtension(extension: string): boolean {
  return LANGUAGES.some(({ extensions }) => extensions.includes(extension));
}

export function languageFor(extension: string): DecodedLanguage {
  return LANGUAGES.find(({ extensions }) => extensions.includes(extension)) ?? TEXT;
}

/**
 * The folder gives a tab its language even before the extension is awake. But a well-known file name, or the user's
 * `files.associations`, is stronger than that.
 */
export async function giveOwnLanguage(document: vscode.TextDocument): Promise<void> {
  const own = LANGUAGES.find(({ folder }) => folder === addressOf(document.uri)?.folder);
  if (own && document.languageId !== own.id) await vscode.languages.setTextDocumentLanguage(document, own.id);
}

export function registerJsonFormatter(): vscode.Disposable {
  return vscode.languages.registerDocumentFormattingEditProvider(languageFor('json').id, {
    async provideDocumentFormattingEdits(document, { tabSize, insertSpaces }) {
      const text = document.getText();
      return editsOf(document, await background('Formatting', text.length).formatJson(text, { tabSize, insertSpaces }));
    },
  });
}
