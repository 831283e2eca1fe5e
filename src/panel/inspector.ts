import type { Value } from '../core/codecs/model';
import { pathOf, textsOf } from '../core/inspect/field-table';
import { cautionsFor } from '../core/inspect/relayer';
import { oneLine } from '../core/wording';
import { UserError, warn } from '../editor/shared/messages';
import { type Holder, Inspection, type Subject } from './inspection';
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
    if (this.trail.slice(1).every(({ holder }) => holder)) return this.current;
    throw new UserError('This nested value cannot be changed here. Go back to change the bytes that hold it.');
  }

  get isChanged(): boolean {
    return this.outermost.source !== this.stored;
  }

  state(): InspectState {
    const trail = this.trail.slice(0, -1).map(({ subject }) => subject.name);
    const { caution } = this.outermost.subject;
    return { ...this.current.state(), trail, caution, isChanged: this.isChanged, storing: this.store?.verb };
  }

  async stepIn(): Promise<void> {
    const { current } = this;
    const { tree, subject } = current;
    if (tree.isAtClosedEntry) {
      const { name, value } = await current.openEntry();
      if (this.current === current) this.trail.push(new Inspection({ name, value, uri: subject.uri }, this.onChange));
      return;
    }
    const [{ table, selected }, root] = [tree.outline, tree.selectedNest];
    if (root === undefined) return;
    const [value, path] = [table.nested.get(root)!, pathOf(table, root)];
    const { kind } = value.content;
    const isEntry = table.entries.has(table.parent[root]);
    const name = isEntry ? oneLine(value.key ?? kind) : path === '' ? kind : `${kind} at ${oneLine(path)}`;
    const holder = this.current.holderOf(root);
    const inner = new Inspection(
      { name, value, uri: subject.uri },
      this.onChange,
      holder && warningOnce(value, holder),
    );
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
    await this.current.settledSource();
    const source = await this.outermost.settledSource();
    await this.store.write(source);
    this.stored = source;
  }
}

/** Writing back asks only about the outermost value, so a nested one says at its first change what that costs. */
function warningOnce(value: Value, holder: Holder): Holder {
  let isSaid = false;
  return async (source) => {
    await holder(source);
    if (!isSaid) for (const caution of cautionsFor(value)) warn(caution);
    isSaid = true;
  };
}
