import * as vscode from 'vscode';
import type { Replacement } from '../../core/codecs/recognition';
import type { LongText } from '../../core/recognise/around';
import { hasBinaryCharacters } from '../../core/wording';
import { nameOf } from './files';
import { UserError } from './messages';
import { isWritable } from './read-only';

// An edit is made only if the bytes can be had back from the document afterwards.

/** The one kind of line end in the text: none if it has none, `mixed` if no document could keep them. */
export function lineEndsOf(text: string): vscode.EndOfLine | 'mixed' | undefined {
  const hasCrlf = text.includes('\r\n');
  const hasLf = /(?<!\r)\n/.test(text);
  if ((hasCrlf && hasLf) || /\r(?!\n)/.test(text)) return 'mixed';
  return hasCrlf ? vscode.EndOfLine.CRLF : hasLf ? vscode.EndOfLine.LF : undefined;
}

/** The document of that address, if VS Code has it open. */
export function documentAt(uri: vscode.Uri): vscode.TextDocument | undefined {
  const address = uri.toString();
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === address);
}

/** The document that a value came from, opened again if it has been closed. */
export async function openSource(source: vscode.TextDocument | { uri: vscode.Uri }): Promise<vscode.TextDocument> {
  if ('isClosed' in source && !source.isClosed) return source;
  // Opening it would make a new one of that name.
  if (source.uri.scheme === 'untitled' && !tabOf(source.uri) && !documentAt(source.uri))
    throw new UserError(`${nameOf(source.uri)} has been closed, or saved under another name.`);
  return vscode.workspace.openTextDocument(source.uri).then(undefined, () => {
    throw new UserError(`${nameOf(source.uri)} cannot be opened. It may have been moved or deleted.`);
  });
}

/** The text tabs of this window. A document is no sign of one: VS Code keeps it for some minutes after. */
export function openTabs(): Map<vscode.Uri, vscode.Tab> {
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  return new Map(tabs.flatMap((tab) => (tab.input instanceof vscode.TabInputText ? [[tab.input.uri, tab]] : [])));
}

export function tabOf(uri: vscode.Uri): vscode.Tab | undefined {
  return [...openTabs()].find(([shown]) => shown.toString() === uri.toString())?.[1];
}

/** A document's own `isDirty` is false after a save that typing interrupted, and its tab's is not. */
export function isUnsaved(document: vscode.TextDocument): boolean {
  return tabOf(document.uri)?.isDirty ?? document.isDirty;
}

export function editsOf(document: vscode.TextDocument, replacements: readonly Replacement[]): vscode.TextEdit[] {
  return replacements.map(({ start, end, text }) => vscode.TextEdit.replace(rangeOf(document, start, end), text));
}

/** The edit that makes `after` of `before`, in whole lines, so that it splits no character and no line end. */
export function differenceOf(
  document: vscode.TextDocument,
  before: string,
  after: string,
): vscode.TextEdit | undefined {
  if (before === after) return undefined;
  let [same, sameAtEnd] = [0, 0];
  while (same < before.length && before[same] === after[same]) same++;
  const start = before.slice(0, same).lastIndexOf('\n') + 1;
  const most = Math.min(before.length, after.length) - start;
  while (sameAtEnd < most && before.at(-1 - sameAtEnd) === after.at(-1 - sameAtEnd)) sameAtEnd++;
  const end = before.indexOf('\n', before.length - sameAtEnd) + 1 || before.length;
  return vscode.TextEdit.replace(
    rangeOf(document, start, end),
    after.slice(start, after.length - (before.length - end)),
  );
}

/** Replaces a range as one undo step. False if the document is read-only. */
export async function replaceRange(document: vscode.TextDocument, range: vscode.Range, text: string): Promise<boolean> {
  const { version } = document;
  const isApplied =
    isWritable(document) && (await applyUnlessChanged(document, [vscode.TextEdit.replace(range, text)]));
  if (!isApplied && document.version !== version)
    throw new UserError('The document changed in the meantime. Try again.');
  return isApplied && document.version !== version;
}

/**
 * An editor drops an edit if a key gets there first. A workspace edit is made minimal after that check, and may then
 * land on other text, so it serves only for a document that is out of sight.
 */
export function applyUnlessChanged(document: vscode.TextDocument, edits: vscode.TextEdit[]): Thenable<boolean> {
  const editor = vscode.window.visibleTextEditors.find((visible) => visible.document === document);
  if (editor) return editor.edit((builder) => edits.forEach(({ range, newText }) => builder.replace(range, newText)));
  const edit = new vscode.WorkspaceEdit();
  edit.set(document.uri, edits);
  return vscode.workspace.applyEdit(edit);
}

export function fitsAnEditor(text: string): boolean {
  return !hasBinaryCharacters(text) && lineEndsOf(text) !== 'mixed';
}

/** Why this document would not keep the text as it is, if it would not. */
export async function whyItCannotHold(document: vscode.TextDocument, text: string): Promise<string | undefined> {
  if (!fitsAnEditor(text)) return 'an editor would not keep its control characters or line ends';
  if ((lineEndsOf(text) ?? document.eol) !== document.eol) return 'this document would change its line ends';
  const { encoding } = document;
  if (encoding.startsWith('utf') || !/[^\0-\x7f]/.test(text)) return undefined;
  const saved = await vscode.workspace.decode(await vscode.workspace.encode(text, { encoding }), { encoding });
  return saved === text ? undefined : `this document's encoding, ${encoding}, lacks some of its characters`;
}

/** An untitled document with exactly this text, which must fit an editor. */
export async function openInNewTab(text: string, language = 'plaintext'): Promise<void> {
  // Initial content would lose a byte order mark, which an edit keeps. Its line end sets that of the document.
  const content = lineEndsOf(text) === vscode.EndOfLine.CRLF ? '\r\n' : '\n';
  const document = await vscode.workspace.openTextDocument({ language, content });
  const editor = await vscode.window.showTextDocument(document, { preview: false });
  await editor.edit((builder) => {
    builder.setEndOfLine(content === '\n' ? vscode.EndOfLine.LF : vscode.EndOfLine.CRLF);
    builder.replace(new vscode.Range(0, 0, 1, 0), text);
  });
}

export function rangeOf(document: vscode.TextDocument, start: number, end: number): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

export function textOf(document: vscode.TextDocument): LongText {
  return {
    length: document.offsetAt(document.lineAt(document.lineCount - 1).range.end),
    slice: (start, end) => document.getText(rangeOf(document, start, end)),
  };
}
