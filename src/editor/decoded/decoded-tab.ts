import * as vscode from 'vscode';
import { UserError, warn } from '../shared/messages';
import { EditHistory } from './save-rewrites';

/** Decoded text in a tab of its own. Saving stores what was typed there, and nothing that saving itself added. */
export abstract class DecodedTab implements vscode.Disposable {
  modifiedAt = Date.now();
  readonly history: EditHistory;
  isReadOnly = false;
  private readonly replaced = new vscode.EventEmitter<void>();
  /** `text` is no longer what the tab shows. */
  readonly onDidReplace = this.replaced.event;
  private hasWarned = false;

  /** @param text What the source holds now, decoded. */
  constructor(
    readonly sourceUri: vscode.Uri,
    public text: string,
  ) {
    this.history = new EditHistory(text);
  }

  async save(document: vscode.TextDocument): Promise<void> {
    const shown = document.getText();
    const { typed, undone, rewritten, isAutomatic } = this.history.textAsTyped(document);
    await this.store(typed);
    if (this.text !== shown) this.showStored();
    // Auto save would say it at every pause.
    if (undone.length === 0 || (isAutomatic && this.hasWarned)) return;
    this.hasWarned = true;
    const stored = this.text;
    warn(`On saving, ${undone.join(' and ')}. That change was left out of the encoded text.`, {
      'Keep That Change': async () => {
        if (document.isDirty || this.text !== stored) throw new UserError('The tab has been edited since that save.');
        await this.store(rewritten);
        this.showStored();
      },
    });
  }

  dispose(): void {
    this.replaced.dispose();
  }

  /** Writes the text back to the source and calls `stored`, or throws and changes nothing. */
  protected abstract store(edited: string): Promise<void>;

  protected stored(text: string): void {
    this.text = text;
    this.modifiedAt = Math.max(Date.now(), this.modifiedAt + 1);
  }

  protected showStored(): void {
    this.replaced.fire();
  }
}
