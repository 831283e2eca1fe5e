import * as vscode from 'vscode';
import type { Options } from '../../core/codecs/model';
import { tokenAround } from '../../core/recognise/token';
import { rangeOf, textOf } from './documents';
import { activeFile, nameOf } from './files';
import { UserError } from './messages';
import { formatOptions } from './settings';
import { valueAt } from './value-at';

export interface Target {
  range: vscode.Range;
  text: string;
}

/** What a command works on, as it was when the command began. */
export interface Targets {
  editor: vscode.TextEditor;
  version: number;
  /** In document order. */
  items: Target[];
}

const BARE_VALUE_LANGUAGE = /^(?:decant-)?(?:yaml|dockercompose|properties|ini|dotenv)$/;

export function requireEditor(): vscode.TextEditor {
  const editor = vscode.window.activeTextEditor;
  if (editor) return editor;
  const file = activeFile();
  if (!file) throw new UserError('Open a text editor and select something first.');
  throw new UserError(
    `${nameOf(file)} has no text editor that extensions can use: VS Code hides binary files and those over about 50 MB. Decant can still work on the whole file.`,
    {
      'Encode File…': () => vscode.commands.executeCommand('decant.encodeFile', file),
      'Decode File…': () => vscode.commands.executeCommand('decant.decodeToFile', file),
    },
  );
}

export function targetsIn(editor: vscode.TextEditor, ranges: readonly vscode.Range[]): Targets {
  const { document } = editor;
  const sorted = ranges.toSorted((a, b) => a.start.compareTo(b.start));
  // Two cursors in one value mean that value once.
  const distinct = sorted.filter((range, i) => i === 0 || range.start.isAfterOrEqual(sorted[i - 1].end));
  return {
    editor,
    version: document.version,
    items: distinct.map((range) => ({ range, text: document.getText(range) })),
  };
}

/** Each selection, and for each bare cursor the value under it. */
export async function selectedTargets(): Promise<Targets> {
  const options = await formatOptions();
  const editor = requireEditor();
  const ranges = editor.selections.flatMap((selection) =>
    selection.isEmpty ? (rangeUnder(editor.document, selection.active, options) ?? []) : selection,
  );
  if (ranges.length === 0) throw new UserError('Select some text, or put the cursor in a value.');
  return targetsIn(editor, ranges);
}

/** The sure value at a position, or else the word or string that is there. */
export function rangeUnder(
  document: vscode.TextDocument,
  position: vscode.Position,
  options: Options,
): vscode.Range | undefined {
  return valueAt(document, position, options)?.range ?? tokenAt(document, position);
}

export function tokenAt(document: vscode.TextDocument, position: vscode.Position): vscode.Range | undefined {
  const token = tokenAround(
    textOf(document),
    document.offsetAt(position),
    BARE_VALUE_LANGUAGE.test(document.languageId),
  );
  return token && rangeOf(document, token.start, token.end);
}

/** Each line that is not blank, without its indentation. */
export function lineByLine(targets: Targets): Targets {
  const items = targets.items.flatMap(({ range, text }) =>
    text.split(/\r?\n/).flatMap((line, i): Target[] => {
      const content = line.trimStart();
      const start = new vscode.Position(
        range.start.line + i,
        (i === 0 ? range.start.character : 0) + line.length - content.length,
      );
      return content === ''
        ? []
        : [{ range: new vscode.Range(start, start.translate(0, content.length)), text: content }];
    }),
  );
  if (items.length === 0) throw new UserError('The selected lines are blank.');
  return { ...targets, items };
}

export function totalLength({ items }: Targets): number {
  return items.reduce((sum, { text }) => sum + text.length, 0);
}

/** Says which target was refused, and where in the document, with a button that goes there. */
export function refusalAt(
  { editor, items }: Targets,
  index: number,
  { reason, offset }: { reason: string; offset?: number },
): UserError {
  const { document } = editor;
  const start = document.offsetAt(items[index].range.start) + (offset ?? 0);
  const place = offset === undefined ? items[index].range : rangeOf(document, start, start + 1);
  const where = `line ${place.start.line + 1}, column ${place.start.character + 1}`;
  const which =
    items.length > 1 ? `Nothing was changed, because selection ${index + 1} of ${items.length} failed. ` : '';
  return new UserError(`${which}${reason}${offset === undefined ? '' : ` at ${where}`}.`, {
    'Go There': () => vscode.window.showTextDocument(document, { viewColumn: editor.viewColumn, selection: place }),
  });
}

/** Replaces all targets in one undo step and selects the results. False if the editor is read-only. */
export async function replaceTargets(
  { editor: original, version, items }: Targets,
  texts: readonly string[],
): Promise<boolean> {
  const { document, viewColumn } = original;
  if (document.isClosed) throw new UserError('The document was closed in the meantime, so nothing was changed.');
  if (vscode.workspace.fs.isWritableFileSystem(document.uri.scheme) === false) return false;
  const isVisible = vscode.window.visibleTextEditors.includes(original);
  const editor = isVisible ? original : await vscode.window.showTextDocument(document, viewColumn);
  if (document.version !== version)
    throw new UserError('The document changed in the meantime, so nothing was replaced. Try again.');

  const eol = document.eol === vscode.EndOfLine.CRLF ? '\r\n' : '\n';
  const inserted = texts.map((text) => text.replace(/\r?\n/g, eol));
  if (inserted.every((text, i) => text === items[i].text)) return true;
  let growth = 0;
  const spans = items.map(({ range, text }, i): [number, number] => {
    const start = document.offsetAt(range.start) + growth;
    growth += inserted[i].length - text.length;
    return [start, start + inserted[i].length];
  });
  const isApplied = await editor.edit((builder) =>
    items.forEach(({ range }, i) => builder.replace(range, inserted[i])),
  );
  // A read-only editor may report success and change nothing.
  if (!isApplied || document.version === version) return false;
  editor.selections = spans.map(([start, end]) => {
    const range = rangeOf(document, start, end);
    return new vscode.Selection(range.start, range.end);
  });
  return true;
}
