import * as vscode from 'vscode';
import { DecodeError, messageOf } from '../../core/errors';
import { documentAt, tabOf } from '../shared/documents';
import { report, warn } from '../shared/messages';
import { addressOf, DECODED_SCHEME } from './address';
import type { Remark } from './decoded-tab';
import { giveOwnLanguage } from './languages';
import type { DecodedTabs } from './tabs';

/** A source may be large, and is typed in without a thought for its tabs. */
const SOURCE_DEBOUNCE = 300;

const isDecoded = ({ uri }: { uri: vscode.Uri }): boolean => uri.scheme === DECODED_SCHEME;
const isError = ({ severity }: vscode.Diagnostic): boolean => severity === vscode.DiagnosticSeverity.Error;

/** Keeps each decoded tab in step with its source, and marks in it what would stop a save. */
export class TabWatcher implements vscode.Disposable {
  private readonly marks = vscode.languages.createDiagnosticCollection('decant-saving');
  private readonly seen = new WeakSet<vscode.TextDocument>();
  private readonly unfinishedSaves = new WeakSet<vscode.TextDocument>();
  /** The documents being checked, and for each whether it has changed since that began. */
  private readonly checking = new Map<vscode.TextDocument, boolean>();
  private readonly timers = new Map<vscode.TextDocument, ReturnType<typeof setTimeout>>();
  private readonly listeners: vscode.Disposable;

  constructor(private readonly tabs: DecodedTabs) {
    const { workspace, window } = vscode;
    this.listeners = vscode.Disposable.from(
      workspace.onDidOpenTextDocument((document) => this.opened(document)),
      workspace.onDidCloseTextDocument((document) => this.closed(document)),
      workspace.onDidChangeTextDocument(({ document }) => this.changed(document)),
      workspace.onWillSaveTextDocument(({ document }) => this.unfinishedSaves.add(document)),
      workspace.onDidSaveTextDocument((document) => {
        this.unfinishedSaves.delete(document);
        this.changed(document);
      }),
      window.onDidChangeVisibleTextEditors((editors) => editors.forEach(({ document }) => void this.check(document))),
      window.tabGroups.onDidChangeTabs(({ opened, closed, changed }) =>
        [...opened, ...closed, ...changed].forEach((tab) => this.tabChanged(tab)),
      ),
    );
    workspace.textDocuments.forEach((document) => this.opened(document));
  }

  dispose(): void {
    this.timers.forEach((timer) => clearTimeout(timer));
    this.listeners.dispose();
    this.marks.dispose();
  }

  private opened(document: vscode.TextDocument): void {
    // A change of language sends this event too, and a language that the user picks must stay.
    if (!isDecoded(document) || this.seen.has(document)) return;
    this.seen.add(document);
    giveOwnLanguage(document).catch(report);
    this.tabs.find(document.uri).catch((error) => warn(`${messageOf(error)} Your text is still in its tab.`));
    void this.check(document);
  }

  private closed(document: vscode.TextDocument): void {
    if (!isDecoded(document) || !document.isClosed) return;
    this.marks.delete(document.uri);
    void this.tabs.forget(document.uri);
  }

  private tabChanged({ input }: vscode.Tab): void {
    if (!(input instanceof vscode.TabInputText) || !isDecoded(input)) return;
    const document = documentAt(input.uri);
    if (document) this.changed(document);
    if (!tabOf(input.uri)) this.tabs.remember(input.uri).catch(report);
  }

  private changed(document: vscode.TextDocument): void {
    if (isDecoded(document)) this.tabs.saveIfFalselySaved(document).catch(report);
    void this.check(document);
    for (const decoded of vscode.workspace.textDocuments.filter(isDecoded)) {
      if (addressOf(decoded.uri)?.source.toString() !== document.uri.toString()) continue;
      clearTimeout(this.timers.get(decoded));
      const check = (): unknown => this.timers.delete(decoded) && this.check(decoded);
      this.timers.set(decoded, setTimeout(check, SOURCE_DEBOUNCE));
    }
  }

  /** At once, so that an error is known before an auto save, which then waits until it is mended. */
  private async check(document: vscode.TextDocument): Promise<void> {
    if (!isDecoded(document)) return;
    if (this.checking.has(document)) return void this.checking.set(document, true);
    while (!document.isClosed && this.checking.get(document) !== false) {
      this.checking.set(document, false);
      const marks = await this.marksFor(document);
      if (!document.isClosed && !this.checking.get(document)) this.show(document, marks);
    }
    this.checking.delete(document);
  }

  private show(document: vscode.TextDocument, marks: vscode.Diagnostic[]): void {
    const isMended = this.marks.get(document.uri)?.some(isError) && !marks.some(isError);
    // A mark of a closed tab would lead back to it.
    this.marks.set(document.uri, tabOf(document.uri) && marks);
    // After a save that failed, VS Code saves nothing by itself until one has succeeded.
    const savesItself = vscode.workspace.getConfiguration('files', document).get('autoSave') !== 'off';
    if (isMended && savesItself && this.unfinishedSaves.has(document)) void document.save();
  }

  private async marksFor(document: vscode.TextDocument): Promise<vscode.Diagnostic[]> {
    try {
      const tab = await this.tabs.find(document.uri);
      await tab.follow(document);
      await this.tabs.remember(document.uri);
      const remarks = tab.whyReadOnly ? [] : await tab.check(document.getText());
      return remarks.map((remark) => markOf(document, remark, vscode.DiagnosticSeverity.Warning));
    } catch (error) {
      const offset = error instanceof DecodeError ? error.offset : undefined;
      const message = `This cannot be saved. ${messageOf(error)}`;
      return [markOf(document, { message, offset }, vscode.DiagnosticSeverity.Error)];
    }
  }
}

/** It covers the whole line, since a parser's own place is often a single character, or none. */
function markOf(
  document: vscode.TextDocument,
  { message, offset = 0 }: Remark,
  severity: vscode.DiagnosticSeverity,
): vscode.Diagnostic {
  const { range, firstNonWhitespaceCharacterIndex } = document.lineAt(document.positionAt(offset));
  const start = range.start.translate(0, firstNonWhitespaceCharacterIndex);
  return Object.assign(new vscode.Diagnostic(range.with(start), message, severity), { source: 'Decant' });
}
