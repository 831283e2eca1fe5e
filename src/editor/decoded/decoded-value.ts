import * as vscode from 'vscode';
import { bytesToText, textToBytes } from '../../core/bytes/charsets';
import { crc32 } from '../../core/bytes/checksums';
import type { Value } from '../../core/codecs/model';
import { DecodeError } from '../../core/errors';
import { cautionsFor, type Peeling, peelingOf } from '../../core/inspect/relayer';
import type { Jobs } from '../../core/jobs';
import { gainsLineFeed, withoutFinalLineEnd } from '../../core/overview/view/line-feeds';
import type { Remote } from '../../core/rpc';
import { background, quietly } from '../shared/background';
import { fitsAnEditor, isUnsaved } from '../shared/documents';
import { nameOf } from '../shared/files';
import { confirm, warn } from '../shared/messages';
import { pointerTo } from '../shared/pointed-value';
import { formatOptions } from '../shared/settings';
import type { TrackedValue, Whereabouts } from '../shared/tracked-value';
import { DecodedTab, type Remark, type Stored } from './decoded-tab';
import { bytesFrom, type Editable, type Form, textIn } from './editable';

export interface ValueBookmark extends Whereabouts {
  layers: Peeling[];
  /** Without the schema of a typed message, which is read anew. */
  form: Form;
  /** The checksum is that of its text, which shows whether the schema has changed. */
  typed?: { type: string; checksum: number };
}

export const checksumOf = (text: string): number => crc32(textToBytes(text));

const markOf = (text: string): string => (text.startsWith('\ufeff') ? '\ufeff' : '');

/** The payload of one value, open in a tab of its own. */
export class DecodedValue extends DecodedTab {
  /** An editor would hide a byte order mark and might drop it, so it is kept aside. */
  private mark: string;
  private wasValid?: boolean;
  /** The bytes that the text was made from. What a notation does not show is taken from them. */
  private original: Uint8Array;

  constructor(
    private readonly source: TrackedValue,
    private readonly value: Value,
    private readonly opened: Omit<Editable, 'cautions'>,
    whyReadOnly: string | undefined,
  ) {
    const mark = markOf(opened.text);
    super(opened.text.slice(mark.length), whyReadOnly);
    this.mark = mark;
    this.original = value.bytes;
  }

  get bookmark(): ValueBookmark {
    const { form } = this.opened;
    const place = { ...this.source.whereabouts, layers: this.value.layers.map(peelingOf) };
    if (!('notation' in form)) return { ...place, form };
    const { typing, ...notation } = form.notation;
    return { ...place, form: { notation }, typed: typing && { type: typing.type, checksum: checksumOf(this.text) } };
  }

  async place(): Promise<number> {
    const { start } = await this.source.locate();
    return this.source.document.offsetAt(start);
  }

  /** With no unsaved edits, it takes on what the value has been changed to in the source. */
  async follow(document: vscode.TextDocument): Promise<void> {
    const { rewritten } = this.source;
    const decoded = rewritten === undefined || isUnsaved(document) ? undefined : await this.decode(rewritten);
    if (decoded && fitsAnEditor(decoded.text) && rewritten === this.source.rewritten && !isUnsaved(document)) {
      const { text, bytes } = decoded;
      this.source.acceptRewritten();
      this.original = bytes;
      this.mark = markOf(text);
      this.replaceText(text.slice(this.mark.length));
    }
    await this.source.locate();
  }

  async check(edited: string): Promise<Remark[]> {
    if (edited !== this.text) await this.source.check(await this.encode(edited, quietly(edited.length)));
    const faultIn = (text: string): Promise<Remark | undefined> =>
      quietly(text.length).syntaxFault(text, this.opened.extension);
    const fault = await faultIn(edited);
    if (fault) this.wasValid ??= !(await faultIn(this.opened.text.slice(markOf(this.opened.text).length)));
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
    const isSigned = this.value.layers.some(({ signed }) => signed);
    if (hasCaution)
      warn(
        [done, ...cautionsFor(this.value, await formatOptions())].join(' '),
        isSigned ? { 'Sign Anew…': () => this.signAnew() } : {},
      );
    else confirm(done);
    const isGain = !('notation' in this.opened.form) && gainsLineFeed(this.text, edited);
    return isGain ? { lineFeed: { subject: 'The value', removeFrom: withoutFinalLineEnd } } : {};
  }

  private async signAnew(): Promise<void> {
    const { start } = await this.source.locate();
    const { document } = this.source;
    const shown = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
    await vscode.window.showTextDocument(document, shown?.viewColumn);
    await vscode.commands.executeCommand('decant.signToken', pointerTo(document, start));
  }

  /** Nothing if it no longer has the same layers and form. */
  private async decode(encoded: string): Promise<{ text: string; bytes: Uint8Array } | undefined> {
    const { layers } = this.bookmark;
    try {
      const value = await quietly(encoded.length).peelAll(encoded, layers, await formatOptions());
      return { text: await textIn(this.opened.form, value.bytes), bytes: value.bytes };
    } catch (error) {
      if (error instanceof DecodeError) return undefined;
      throw error;
    }
  }

  private async encode(edited: string, jobs: Remote<Jobs>): Promise<string> {
    const { layers } = this.value;
    const bytes = bytesFrom(this.opened.form, this.mark + edited, this.original);
    return bytesToText((await jobs.withBytesAt({ layers }, layers.length, bytes, await formatOptions())).source);
  }
}
