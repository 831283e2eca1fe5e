import * as vscode from 'vscode';

export const SHOWN_SCHEME = 'decant-shown';

const GONE = 'Decant keeps nothing decoded once its tab is closed. Run the command again.\n';

/** Read-only texts that exist only in memory: the sides of a decoded diff, and a cell's decoded output. */
export class ShownTexts implements vscode.TextDocumentContentProvider {
  private readonly changes = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changes.event;
  private readonly texts = new Map<string, string>();

  get isEmpty(): boolean {
    return this.texts.size === 0;
  }

  set(uri: vscode.Uri, text: string): void {
    const isKnown = this.texts.has(uri.toString());
    this.texts.set(uri.toString(), text);
    if (isKnown) this.changes.fire(uri);
  }

  forget(uri: vscode.Uri): void {
    this.texts.delete(uri.toString());
  }

  provideTextDocumentContent(uri: vscode.Uri): string {
    return this.texts.get(uri.toString()) ?? GONE;
  }
}
