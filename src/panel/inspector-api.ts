import * as vscode from 'vscode';
import { toHex, toSpacedHex } from '../core/bytes/digits/hex';
import { wrap } from '../core/bytes/digits/lines';
import { parseLayout } from '../core/bytes/layout';
import type { BitRange } from '../core/codecs/model';
import { structureById } from '../core/codecs/registry';
import { textColumn } from '../core/codecs/text/hexdump/rows';
import { base2 } from '../core/codecs/text/plain-packed';
import { write } from '../core/codecs/text/shared/read-write';
import { Flag, pathOf, placeOf, textsOf } from '../core/inspect/field-table';
import { maskedBytes, overlaps } from '../core/inspect/mask';
import { listOperations } from '../core/inspect/operations';
import { isMasked, rowOf, spansIn } from '../core/inspect/rows';
import { refuseOver } from '../core/limits';
import { contentOfStart } from '../core/recognise/content';
import type { OptionPrompts } from '../editor/convert/option-prompts';
import { askAndEncode } from '../editor/convert/write-choice';
import { background } from '../editor/shared/background';
import { nameOf, saveAs } from '../editor/shared/files';
import { confirm, UserError } from '../editor/shared/messages';
import { savedLayouts, saveLayout } from '../editor/shared/settings';
import type { Inspection } from './inspection';
import type { Inspector } from './inspector';
import type { Column, InspectorApi } from './protocol';
import { pickReading } from './read-as';

/** Copied as bits, each byte takes nine characters. */
const LARGEST_PLAIN_COPY = 2 ** 20;
const MASKED = 'These bytes are secret. Show them before you copy them.';

export function inspectorApi(inspector: () => Inspector, prompts: OptionPrompts): InspectorApi {
  const current = (): Inspection => inspector().current;
  const bytes = (): Uint8Array => current().stage.bytes;
  /** The page is told the new state after each of these. */
  const changing =
    <Args extends unknown[], Result>(change: (...args: Args) => Result) =>
    (...args: Args): Result => {
      const { onChange } = inspector();
      const result = change(...args);
      if (result instanceof Promise) return result.then(onChange) as Result;
      onChange();
      return result;
    };

  return {
    listOperations,
    readChunk: (start, end) => ({
      ...maskedBytes(bytes(), start, end, current().mask),
      spans: spansIn(current().tree.outline.table, { start: 8 * start, length: 8 * (end - start) }),
    }),
    readRows(first, count) {
      const { tree, mask } = current();
      return tree.outline.rows.slice(first, first + count).map((id) => rowOf(tree.outline, id, mask));
    },
    readSource: (bit) => current().readSource(bit),
    readPicture: () => current().picture,
    summarise: () => background('Summing up', bytes().length).summarise(bytes()),
    find: (query, fromBit) => background('Searching', bytes().length).find(bytes(), query, fromBit),

    moveInTree: changing((move) => {
      const { outline } = current().tree;
      outline.move(move);
      return outline.selected === undefined ? undefined : placeOf(outline.table, outline.selected);
    }),
    revealBit: changing((bit) => current().tree.outline.revealBit(bit)),
    filterTree: changing((text) => current().tree.outline.filter(text)),
    copyField: (what) => copy(selectedText(current(), what)),
    stepIn: changing(() => inspector().stepIn()),
    enterField: changing(async () => {
      const { canStepIn, outline } = current().tree;
      if (canStepIn) await inspector().stepIn();
      else if (outline.selected !== undefined) outline.move({ kind: 'toggle', id: outline.selected });
    }),
    async openEntry() {
      const { name, value } = await current().openEntry();
      await vscode.commands.executeCommand('decant.openDecoded', { name, bytes: value.bytes });
    },
    stepOut: changing((index) => inspector().stepOut(index)),

    showStage: changing((index) => current().showStage(index)),
    showSecrets: changing((areShown) => current().showSecrets(areShown)),
    readAs: changing(async (structure) => (structure ? current().setView({ structure }) : pickReading(current()))),
    setLayout: changing((text, start) => {
      const name = Object.entries(savedLayouts()).find(([, saved]) => saved === text)?.[0] ?? 'Bit fields';
      const layout = parseLayout(text).length > 0 ? { name, text, start } : undefined;
      current().setView({ ...current().view, layout });
    }),
    savedLayouts,
    saveLayout: askAndSaveLayout,

    edit: changing((edit) => inspector().editable.edit(edit)),
    setValue: changing(async (text) => {
      const field = current().tree.selectedBitField;
      if (field) await inspector().editable.edit({ kind: 'field', field, text });
    }),
    undo: changing(() => current().travel('undo')),
    redo: changing(() => current().travel('redo')),
    store: changing(() => inspector().storeChanges()),
    saveStage: async () => void (await saveAs(bytes(), fileNameFor(current()), current().subject.uri)),
    copyRange: (range, column) => copy(asShown(shownBytes(current(), range), range, column)),
    async copyAs(range) {
      const { text, notes } = await askAndEncode(prompts, range ? bytesIn(bytes(), range) : bytes(), 'Copy As');
      await copy(text, notes);
    },
  };
}

export async function copy(text: string, notes?: string[]): Promise<void> {
  await vscode.env.clipboard.writeText(text);
  confirm('Copied.', notes);
}

function bytesIn(bytes: Uint8Array, { start, length }: BitRange): Uint8Array {
  return bytes.subarray(Math.floor(start / 8), Math.ceil((start + length) / 8));
}

function shownBytes({ stage, mask }: Inspection, range: BitRange): Uint8Array {
  if (mask.some((secret) => overlaps(secret, range.start, range.length))) throw new UserError(MASKED);
  const bytes = bytesIn(stage.bytes, range);
  refuseOver(LARGEST_PLAIN_COPY, bytes.length, 'Use Copy As: the selection');
  return bytes;
}

function asShown(bytes: Uint8Array, { start, length }: BitRange, column: Column): string {
  if (column !== 'bits') return column === 'hex' ? toSpacedHex(bytes) : textColumn(bytes);
  const spaced = wrap(write(base2, bytes), 8, ' ');
  const last = (start % 8) + length - 1;
  return spaced.slice(start % 8, last + Math.floor(last / 8) + 1);
}

/** A value is copied whole, however little of it a row shows. A field with none gives its bytes. */
function selectedText(inspection: Inspection, what: 'value' | 'path'): string {
  const { table, selected } = inspection.tree.outline;
  if (selected === undefined) throw new UserError('Select a field first.');
  const { name, value, summary } = textsOf(table, selected);
  if (what === 'path') return pathOf(table, selected) || name;
  if (isMasked(table, selected, inspection.mask)) throw new UserError(MASKED);
  const held = table.held.get(selected);
  if (held) return toHex(held);
  const place = table.flags[selected] & Flag.isForeign ? undefined : placeOf(table, selected);
  const isSpelled = value !== undefined && !(table.flags[selected] & Flag.isSecret);
  return isSpelled ? value : place ? toHex(shownBytes(inspection, place)) : (summary ?? name);
}

function fileNameFor({ subject: { name, uri }, stage, view }: Inspection): string {
  const fileName = uri ? nameOf(uri) : name;
  if (stage.layers.length === 0 && name === fileName && name.includes('.')) return name;
  const { extension } = view.structure ? structureById(view.structure) : contentOfStart(stage.bytes);
  return `${fileName.replace(/(?<=.)\..*/, '')}.${extension}`;
}

async function askAndSaveLayout(layout: string): Promise<Record<string, string>> {
  parseLayout(layout);
  const validateInput = (text: string): vscode.InputBoxValidationMessage | undefined =>
    Object.hasOwn(savedLayouts(), text.trim())
      ? { message: 'This replaces the layout of that name.', severity: vscode.InputBoxValidationSeverity.Warning }
      : undefined;
  const prompt = { title: 'Save Layout', prompt: 'A name for this layout', validateInput };
  const name = (await vscode.window.showInputBox(prompt))?.trim();
  if (name) await saveLayout(name, layout);
  return savedLayouts();
}
