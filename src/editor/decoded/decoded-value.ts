import * as vscode from 'vscode';
import { bytesToText } from '../../core/bytes/charsets';
import { cautionsFor, type Layered } from '../../core/inspect/layered';
import { background } from '../shared/background';
import { lineEndsOf } from '../shared/documents';
import { nameOf } from '../shared/files';
import { confirm, warn } from '../shared/messages';
import { formatOptions } from '../shared/settings';
import type { TrackedValue } from '../shared/tracked-value';
import { EditHistory } from './save-rewrites';

/** The payload of one value, open in a tab of its own. */
export class DecodedValue {
  /** What the source holds now. */
  text: string;
  modifiedAt = Date.now();
  readonly history: EditHistory;
  /** An editor would hide a byte order mark and might drop it, so it is kept aside. */
  private readonly mark: string;
  private readonly hadLineEnds: boolean;

  constructor(
    readonly source: TrackedValue,
    private readonly value: Layered,
    payload: string,
    private readonly toBytes: (text: string) => Uint8Array,
  ) {
    this.mark = payload.startsWith('\ufeff') ? '\ufeff' : '';
    this.text = payload.slice(this.mark.length);
    this.hadLineEnds = lineEndsOf(payload) !== undefined;
    this.history = new EditHistory(this.text);
  }

  /** @param onRewritten Called when the stored text is no longer what the tab shows. */
  async save(document: vscode.TextDocument, onRewritten: () => void): Promise<void> {
    const saved = document.getText();
    const { typed, undone, isInDoubt } = this.history.textAsTyped(document);
    await this.store(typed);
    if (undone.length > 0) {
      const keep = (): Promise<void> => this.store(saved).then(onRewritten);
      warn(`On saving, your settings ${undone.join(' and ')}. That was left out of the value.`, {
        'Keep That Change': keep,
      });
    } else if (isInDoubt) {
      warn('Format on save is on, and may have changed the text. The value now holds exactly what this tab shows.');
    }
    if (this.text !== saved) onRewritten();
  }

  private async store(edited: string): Promise<void> {
    // Text without line ends opens with those of the platform, which the user never chose.
    const text = this.hadLineEnds ? edited : edited.replaceAll('\r\n', '\n');
    // Compressing again would give other digits for the same content.
    if (text === this.text) return;
    const options = await formatOptions();
    const bytes = this.toBytes(this.mark + text);
    const { root } = await background('Encoding', bytes.length).withBytesAt(
      this.value,
      this.value.layers.length,
      bytes,
      options,
    );
    await this.source.write(bytesToText(root));
    this.text = text;
    this.modifiedAt = Math.max(Date.now(), this.modifiedAt + 1);
    const done = `Wrote the value back to ${nameOf(this.source.document.uri)}.`;
    if (this.value.layers.some(({ caution }) => caution)) warn([done, ...cautionsFor(this.value, options)].join(' '));
    else confirm(done);
  }
}
