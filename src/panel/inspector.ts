import { pathOf, textsOf } from '../core/inspect/field-table';
import { oneLine } from '../core/wording';
import { UserError } from '../editor/shared/messages';
import { Inspection, type Subject } from './inspection';
import type { InspectState } from './protocol';

/** Where the changes to a value go. */
export interface Store {
  verb: NonNullable<InspectState['storing']>;
  write(source: Uint8Array): Promise<void>;
}

/** A value, the nested values that the user has stepped into, and the way back to its source. */
export class Inspector {
  /** What its document or file holds. */
  stored: Uint8Array;
  private readonly trail: Inspection[];

  constructor(
    subject: Subject,
    readonly onChange: () => void,
    private readonly store?: Store,
  ) {
    this.trail = [new Inspection(subject, onChange)];
    this.stored = this.outermost.source;
  }

  get outermost(): Inspection {
    return this.trail[0];
  }

  get current(): Inspection {
    return this.trail.at(-1)!;
  }

  /** The value on show, if it may be changed. */
  get editable(): Inspection {
    if (this.trail.length === 1) return this.current;
    throw new UserError('A nested value cannot be changed here. Go back to change the bytes that hold it.');
  }

  get isChanged(): boolean {
    return this.outermost.source !== this.stored;
  }

  state(): InspectState {
    const trail = this.trail.slice(0, -1).map(({ subject }) => subject.name);
    return { ...this.current.state(), trail, isChanged: this.isChanged, storing: this.store?.verb };
  }

  stepIn(): void {
    const { tree, subject } = this.current;
    const [{ table, selected }, root] = [tree.outline, tree.selectedNest];
    if (root === undefined) return;
    const [value, path] = [table.nested.get(root)!, pathOf(table, root)];
    const { kind } = value.content;
    const name = path === '' ? kind : `${kind} at ${oneLine(path)}`;
    const inner = new Inspection({ name, value, uri: subject.uri }, this.onChange);
    this.trail.push(inner);

    const { outline } = inner.tree;
    const same = selected! - root;
    const isThere = same > 0 && same < outline.table.next.length;
    if (isThere && textsOf(outline.table, same).name === textsOf(table, selected!).name)
      outline.move({ kind: 'select', id: same });
  }

  stepOut(index: number): void {
    this.trail.splice(Math.max(0, index) + 1);
  }

  async storeChanges(): Promise<void> {
    if (!this.store) throw new UserError('This value came from no document. Save it as a file instead.');
    const source = await this.outermost.settledSource();
    await this.store.write(source);
    this.stored = source;
  }
}
