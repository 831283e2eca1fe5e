import * as vscode from 'vscode';
import type { Replacement } from '../../core/codecs/recognition';
import { applyUnlessChanged, editsOf, isUnsaved, tabOf } from '../shared/documents';
import { UserError, warn } from '../shared/messages';

/** Something to point out in a tab, that does not stop it from being saved. */
export interface Remark {
  message: string;
  offset?: number;
}

export interface Stored {
  /** The values that gained a final line feed, as the subject of a sentence, and the edits that take it off. */
  lineFeed?: { subject: string; removeFrom: (text: string) => Replacement[] | Promise<Replacement[]> };
}

/** Decoded text in a tab of its own. Saving encodes exactly what the tab holds, and never edits the tab. */
export abstract class DecodedTab implements vscode.Disposable {
  modifiedAt = Date.now();
  private readonly replaced = new vscode.EventEmitter<void>();
  /** The source has changed `text`, and the tab should load it again. */
  readonly onDidReplace = this.replaced.event;
  /** The text that VS Code takes for the saved one, while that differs from `text`. */
  private believedSaved?: string;
  private saving: Promise<unknown> = Promise.resolve();
  private hasMentionedLineFeed = false;

  /**
   * @param text What the source holds now, decoded.
   * @param whyReadOnly A sentence, if the tab cannot be saved.
   */
  constructor(
    public text: string,
    readonly whyReadOnly: string | undefined,
  ) {}

  /** Plain data from which the tab is made again after a reload. It holds no text of the value. */
  abstract get bookmark(): object;

  /** The offset of what it shows in the source. Throws if that is gone. */
  abstract place(): Promise<number>;

  /** Does all that saving would, short of writing, and so throws what that would throw. */
  abstract check(edited: string): Promise<Remark[]>;

  /** Catches up with a change to the source or to the tab. */
  abstract follow(document: vscode.TextDocument): Promise<void>;

  save(document: vscode.TextDocument): Promise<void> {
    const saved = this.saving.then(async () => {
      const [before, shown] = [this.text, document.getText()];
      if (this.whyReadOnly) throw new UserError(this.whyReadOnly);
      const { lineFeed } = await this.store(shown);
      this.believedSaved ??= before;
      this.setText(shown);
      if (lineFeed) this.mentionLineFeed(document.uri, lineFeed);
    });
    this.saving = Promise.allSettled([saved]);
    return saved;
  }

  /**
   * VS Code does not count a save during which the text changed. If Undo then goes back to the save before, it calls
   * the tab saved, though the source holds the later text. Ask at each change, and after each save.
   */
  isFalselySaved(document: vscode.TextDocument): boolean {
    if (isUnsaved(document) || this.believedSaved === undefined) return false;
    const shown = document.getText();
    if (shown === this.text) this.believedSaved = undefined;
    return shown === this.believedSaved;
  }

  dispose(): void {
    this.replaced.dispose();
  }

  /** Writes the text back to the source, or throws and changes nothing. */
  protected abstract store(edited: string): Promise<Stored>;

  protected replaceText(text: string): void {
    this.believedSaved = undefined;
    this.setText(text);
    this.replaced.fire();
  }

  private setText(text: string): void {
    this.text = text;
    this.modifiedAt = Math.max(Date.now(), this.modifiedAt + 1);
  }

  /** Nothing tells whether the user typed it or another extension added it, so it stays unless the user says. */
  private mentionLineFeed(uri: vscode.Uri, { subject, removeFrom }: NonNullable<Stored['lineFeed']>): void {
    if (this.hasMentionedLineFeed) return;
    this.hasMentionedLineFeed = true;
    warn(`${subject} gained a final line feed, which is now encoded with it.`, {
      'Remove the Line Feed': async () => {
        this.hasMentionedLineFeed = false;
        const { document } = await vscode.window.showTextDocument(uri, { viewColumn: tabOf(uri)?.group.viewColumn });
        const { version } = document;
        const edits = editsOf(document, await removeFrom(document.getText()));
        if (document.version !== version || !(await applyUnlessChanged(document, edits)))
          throw new UserError('The tab changed in the meantime, so the line feed is still there.');
        // Any other save would let whoever added it add it again.
        await vscode.commands.executeCommand('workbench.action.files.saveWithoutFormatting');
      },
    });
  }
}
