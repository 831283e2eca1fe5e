import * as vscode from 'vscode';
import { copyOf } from '../core/bytes/arrays';
import { readFields } from '../core/bytes/bit-fields';
import { parseLayout } from '../core/bytes/layout';
import { toSpacedHex } from '../core/bytes/digits/hex';
import { write } from '../core/codecs/text/shared/read-write';
import { textColumn } from '../core/codecs/text/hexdump/rows';
import { base2 } from '../core/codecs/text/plain-packed';
import { refuseOver } from '../core/limits';
import type { OptionPrompts } from '../editor/convert/option-prompts';
import { askAndEncode } from '../editor/convert/write-choice';
import { background } from '../editor/shared/background';
import { saveAs } from '../editor/shared/files';
import { confirm } from '../editor/shared/messages';
import { savedLayouts, saveLayout } from '../editor/shared/settings';
import type { Inspection } from './inspection';
import type { Column, InspectorApi } from './protocol';
import { wrap } from '../core/bytes/digits/lines';
import type { BitRange } from '../core/codecs/field';

const LARGEST_PLAIN_COPY = 2 ** 20;

export function inspectorApi(current: () => Inspection, prompts: OptionPrompts): InspectorApi {
  const bytes = (): Uint8Array => current().stage.bytes;
  const bytesIn = ({ start, length }: BitRange): Uint8Array =>
    bytes().subarray(Math.floor(start / 8), Math.ceil((start + length) / 8));
  const copy = async (text: string, notes?: string[]): Promise<void> => {
    await vscode.env.clipboard.writeText(text);
    confirm('Copied.', notes);
  };

  return {
    // A view would be posted with its whole buffer.
    readRange: (start, end) => copyOf(bytes().subarray(start, end)),
    readSource: (bit) => current().readSource(bit),
    readFields: (layout, startBit) => readFields(bytes(), parseLayout(layout), startBit),
    summarise: () => background('Summing up', bytes().length).summarise(bytes()),
    find: (query, fromBit) => background('Searching', bytes().length).find(bytes(), query, fromBit),
    showStage: (index) => current().showStage(index),
    readAs: (id) => current().readAs(id),
    edit: (edit) => current().edit(edit),
    undo: () => current().undo(),
    redo: () => current().redo(),
    writeBack: () => current().writeBack(),
    async saveStage() {
      const inspection = current();
      const { name, extension, source, stage } = inspection;
      const suggestion =
        stage.depth === 0 && !source && name.includes('.') ? name : `${name.replace(/\..*/, '')}.${extension}`;
      await saveAs(stage.bytes, suggestion, source?.document.uri);
    },
    copyRange: (range, column) => copy(asShown(bytesIn(range), range, column)),
    async copyAs(range) {
      const { text, notes } = await askAndEncode(prompts, range ? bytesIn(range) : bytes(), 'Copy As');
      await copy(text, notes);
    },
    savedLayouts,
    async saveLayout(layout) {
      parseLayout(layout);
      const validateInput = (text: string): vscode.InputBoxValidationMessage | undefined =>
        Object.hasOwn(savedLayouts(), text.trim())
          ? { message: 'This replaces the layout of that name.', severity: vscode.InputBoxValidationSeverity.Warning }
          : undefined;
      const name = (
        await vscode.window.showInputBox({ title: 'Save Layout', prompt: 'A name for this layout', validateInput })
      )?.trim();
      if (name) await saveLayout(name, layout);
      return savedLayouts();
    },
  };
}

function asShown(bytes: Uint8Array, { start, length }: BitRange, column: Column): string {
  refuseOver(LARGEST_PLAIN_COPY, bytes.length, 'Use Copy As: the selection');
  if (column !== 'bits') return column === 'hex' ? toSpacedHex(bytes) : textColumn(bytes);
  const spaced = wrap(write(base2, bytes), 8, ' ');
  const last = (start % 8) + length - 1;
  return spaced.slice(start % 8, last + Math.floor(last / 8) + 1);
}
