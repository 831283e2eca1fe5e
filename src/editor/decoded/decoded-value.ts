import { bytesToText } from '../../core/bytes/charsets';
import { bytesAt, cautionsFor, type Layered, type Peeling, peelingOf } from '../../core/inspect/layered';
import type { Trace } from '../../core/inspect/trace';
import type { Jobs } from '../../core/jobs';
import { gainsLineFeed, withoutFinalLineEnd } from '../../core/overview/view/line-feeds';
import type { Remote } from '../../core/rpc';
import { background, quietly } from '../shared/background';
import { nameOf } from '../shared/files';
import { confirm, warn } from '../shared/messages';
import { formatOptions } from '../shared/settings';
import type { TrackedValue } from '../shared/tracked-value';
import { DecodedTab, type Remark, type Stored } from './decoded-tab';
import { bytesFrom, type Editable, type Form } from './editable';

export interface ValueBookmark {
  trace: Trace;
  layers: Peeling[];
  form: Form;
}

/** The payload of one value, open in a tab of its own. */
export class DecodedValue extends DecodedTab {
  /** An editor would hide a byte order mark and might drop it, so it is kept aside. */
  private readonly mark: string;
  private wasValid?: boolean;

  constructor(
    private readonly source: TrackedValue,
    private readonly value: Layered,
    private readonly opened: Omit<Editable, 'cautions'>,
    whyReadOnly: string | undefined,
  ) {
    const mark = opened.text.startsWith('\ufeff') ? '\ufeff' : '';
    super(opened.text.slice(mark.length), whyReadOnly);
    this.mark = mark;
  }

  get bookmark(): ValueBookmark {
    return { trace: this.source.trace, layers: this.value.layers.map(peelingOf), form: this.opened.form };
  }

  async place(): Promise<number> {
    const { start } = await this.source.locate();
    return this.source.document.offsetAt(start);
  }

  async follow(): Promise<void> {
    await this.source.locate();
  }

  async check(edited: string): Promise<Remark[]> {
    if (edited !== this.text) await this.source.check(await this.encode(edited, quietly(edited.length)));
    const faultIn = (text: string): Promise<Remark | undefined> =>
      quietly(text.length).syntaxFault(text, this.opened.extension);
    const fault = await faultIn(edited);
    if (fault) this.wasValid ??= !(await faultIn(this.opened.text.slice(this.mark.length)));
    return fault && this.wasValid ? [fault] : [];
  }

  override dispose(): void {
    super.dispose();
    this.source.dispose();
  }

  protected async store(edited: string): Promise<Stored> {
    // Compressing again would give other digits for the same content.
    if (edited === this.text) return {};
    await this.source.write(await this.encode(edited, background('Encoding', edited.length)));
    const done = `Wrote the value back to ${nameOf(this.source.document.uri)}.`;
    const hasCaution = this.value.layers.some(({ caution }) => caution);
    if (hasCaution) warn([done, ...cautionsFor(this.value, await formatOptions())].join(' '));
    else confirm(done);
    const isGain = !('notation' in this.opened.form) && gainsLineFeed(this.text, edited);
    return isGain ? { lineFeed: { subject: 'The value', removeFrom: withoutFinalLineEnd } } : {};
  }

  private async encode(edited: string, jobs: Remote<Jobs>): Promise<string> {
    const depth = this.value.layers.length;
    const bytes = bytesFrom(this.opened.form, this.mark + edited, bytesAt(this.value, depth));
    return bytesToText((await jobs.withBytesAt(this.value, depth, bytes, await formatOptions())).root);
  }
}
