import { bytesToText } from '../../core/bytes/charsets';
import { cautionsFor, type Layered } from '../../core/inspect/layered';
import { background } from '../shared/background';
import { lineEndsOf } from '../shared/documents';
import { nameOf } from '../shared/files';
import { confirm, warn } from '../shared/messages';
import { formatOptions } from '../shared/settings';
import type { TrackedValue } from '../shared/tracked-value';
import { DecodedTab } from './decoded-tab';

/** The payload of one value, open in a tab of its own. */
export class DecodedValue extends DecodedTab {
  /** An editor would hide a byte order mark and might drop it, so it is kept aside. */
  private readonly mark: string;
  private readonly hadLineEnds: boolean;

  constructor(
    private readonly source: TrackedValue,
    private readonly value: Layered,
    payload: string,
    private readonly toBytes: (text: string) => Uint8Array,
  ) {
    const mark = payload.startsWith('\ufeff') ? '\ufeff' : '';
    super(source.document.uri, payload.slice(mark.length));
    this.mark = mark;
    this.hadLineEnds = lineEndsOf(payload) !== undefined;
  }

  override dispose(): void {
    super.dispose();
    this.source.dispose();
  }

  protected async store(edited: string): Promise<void> {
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
    this.stored(text);
    const done = `Wrote the value back to ${nameOf(this.sourceUri)}.`;
    if (this.value.layers.some(({ caution }) => caution)) warn([done, ...cautionsFor(this.value, options)].join(' '));
    else confirm(done);
  }
}
