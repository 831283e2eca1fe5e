import * as vscode from 'vscode';
import type { BitField } from '../core/bytes/bit-fields';
import type { BitRange, Value } from '../core/codecs/model';
import { messageOf } from '../core/errors';
import { ancestorsOf, type FieldTable, textsOf } from '../core/inspect/field-table';
import { Outline } from '../core/inspect/outline';
import { rowOf } from '../core/inspect/rows';
import { alone, firstTree, type ReadAs, type StageTree } from '../core/inspect/stage-tree';
import { oneLine, revealInvisible, shorten } from '../core/wording';
import { background } from '../editor/shared/background';
import type { SelectedField, TreeState } from './protocol';

const LONG_VALUE_LENGTH = 2000;

let revisions = 0;

/** The tree of the stage on show: its first fields at once, and all of them when a worker has read them. */
export class FieldTree {
  outline!: Outline;
  private bitFields: BitField[] | undefined;
  private failure: string | undefined;
  /** What a worker is to read. Edits may come faster than it works, so only the latest counts. */
  private wanted: object | undefined;
  private reading: Promise<void> = Promise.resolve();

  constructor(private readonly onTable: (table: FieldTable, isLate: boolean) => void) {}

  /** @param keepsFolds It is the same reading of the same value, after an edit. */
  read(stage: Value, view: ReadAs, keepsFolds: boolean): void {
    const first = firstTree(stage, view);
    const wanted = (this.wanted = first.isPartial ? {} : undefined);
    this.failure = undefined;
    // A long tree stays until its successor is whole, so that the user keeps their place in it.
    const waits = wanted && keepsFolds;
    if (!waits) this.take(first, keepsFolds, false);
    if (!wanted) return;

    this.reading = this.reading.then(async () => {
      if (this.wanted !== wanted) return;
      let failure: string | undefined;
      const whole = await background('Reading the fields', Infinity)
        .wholeTree(alone(stage), view)
        .catch((error: unknown) => {
          const cause = error instanceof vscode.CancellationError ? 'Reading was cancelled.' : messageOf(error);
          failure = `Not all fields are shown. ${cause}`;
          return first;
        });
      if (this.wanted !== wanted) return;
      [this.wanted, this.failure] = [undefined, failure];
      this.take(whole, true, true);
    });
  }

  get selectedBitField(): BitField | undefined {
    return this.bitFields?.[(this.outline.selected ?? 0) - 1];
  }

  /** The root of the nested value that the selected field is, holds or lies in. */
  get selectedNest(): number | undefined {
    const { table, selected } = this.outline;
    if (selected === undefined) return undefined;
    const held = table.parent[selected + 1] === selected ? [selected + 1] : [];
    return [selected, ...held, ...ancestorsOf(table, selected)].find((id) => table.nested.has(id));
  }

  /** The entry that the selected field is or lies in, and the nested value that has it, if the stage does not. */
  get selectedEntry(): { id: number; index: number; container?: Value } | undefined {
    const { table, selected } = this.outline;
    const above = selected === undefined ? [] : [selected, ...ancestorsOf(table, selected)];
    const at = above.findIndex((id) => table.entries.has(id));
    if (at < 0) return undefined;
    const nest = above.slice(at).find((id) => table.nested.has(id));
    return { id: above[at], index: table.entries.get(above[at])!, container: table.nested.get(nest ?? -1) };
  }

  /** Whether the selected field is an entry that has not been looked into. */
  get isAtClosedEntry(): boolean {
    const { table, selected } = this.outline;
    return selected !== undefined && table.entries.has(selected) && !(this.selectedNest! > selected);
  }

  get canStepIn(): boolean {
    return this.selectedNest !== undefined || this.isAtClosedEntry;
  }

  state(mask: readonly BitRange[]): TreeState {
    const { table, rows, filterText, matchCount, selected } = this.outline;
    return {
      revision: ++revisions,
      fieldCount: table.next.length,
      rowCount: rows.length,
      filter: filterText,
      matchCount,
      isReading: this.wanted !== undefined,
      failure: this.failure,
      selection: selected === undefined ? undefined : this.describe(selected, mask),
    };
  }

  private describe(id: number, mask: readonly BitRange[]): SelectedField {
    const { table, selectedRow } = this.outline;
    const row = rowOf(this.outline, id, mask);
    const value = row.isMasked ? undefined : textsOf(table, id).value;
    const above = ancestorsOf(table, id).slice(0, -1).reverse();
    return {
      ...row,
      row: selectedRow,
      fullName: [...above.map((step) => oneLine(textsOf(table, step).name, 40)), row.name].join(' › '),
      longValue: value && revealInvisible(shorten(value, LONG_VALUE_LENGTH)),
      canStepIn: this.canStepIn,
      canOpen: this.selectedEntry !== undefined,
      isEditable: this.selectedBitField !== undefined && !row.isMasked,
    };
  }

  private take({ table, bitFields }: StageTree, keepsFolds: boolean, isLate: boolean): void {
    this.outline = new Outline(table, keepsFolds ? this.outline : undefined);
    this.bitFields = bitFields;
    this.onTable(table, isLate);
  }
}
