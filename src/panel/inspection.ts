import type * as vscode from 'vscode';
import { equal } from '../core/bytes/arrays';
import type { Picture } from '../core/codecs/codec';
import type { BitRange, Value } from '../core/codecs/model';
import { describe, glanceBudget } from '../core/describe/describe';
import { notesBesideAnswer } from '../core/describe/layers';
import type { Edit } from '../core/inspect/edits';
import { Secrets } from '../core/inspect/mask';
import { canPutBack } from '../core/inspect/nested-edits';
import type { NamedValue } from '../core/inspect/opening';
import { bytesAt } from '../core/inspect/relayer';
import { type SourcePiece, sourceWindows } from '../core/inspect/source-window';
import { alone, labelOf, type ReadAs, structureByName } from '../core/inspect/stage-tree';
import { firstStageToShow, stagesOf } from '../core/inspect/stages';
import { structuresOf } from '../core/recognise/structures';
import type { Place } from '../editor/schemas/choices';
import { background } from '../editor/shared/background';
import { UserError } from '../editor/shared/messages';
import { formatOptions } from '../editor/shared/settings';
import { FieldTree } from './field-tree';
import { History, type Version } from './history';
import type { InspectState, StructureGuess } from './protocol';

/** A value to inspect. */
export interface Subject {
  name: string;
  value: Value;
  /** The file or document that it came from. */
  uri?: vscode.Uri;
  /** Where a choice of its message type is remembered. */
  place?: Place;
  /** The id of a structure that it is known to be. */
  structure?: string;
  /** Why this may not be all of it. */
  caution?: string;
}

/** Takes a nested value's new source into the value around it, or throws and changes nothing. */
export type Holder = (source: Uint8Array) => Promise<void>;

let revisions = 0;

/** One value in the inspector: the stage on show, how it is read, and the changes made to it. */
export class Inspection {
  readonly history: History;
  readonly tree = new FieldTree((table, isLate) => {
    const { structure, layout } = this.view;
    this.secrets.record(this.stageIndex, table.secrets, this.areSecretsShown && !structure && !layout);
    this.revision = ++revisions;
    if (isLate) this.onChange();
  });
  private readonly id = ++revisions;
  private revision = this.id;
  private readonly views = new Map<number, ReadAs>();
  private readonly secrets = new Secrets();
  private areSecretsShown = false;
  picture: Picture | undefined;
  private guesses: StructureGuess[] = [];
  private windows: ((bit: number) => SourcePiece[]) | undefined;
  /** Edits wait for one another, so that fast typing on a large value loses none. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    readonly subject: Subject,
    private readonly onChange: () => void,
    readonly holder?: Holder,
  ) {
    // As bytes, so that it is encoded once.
    const value = { ...subject.value, source: bytesAt(subject.value, 0) };
    const stages = stagesOf(value);
    const innermost = stages.at(-1)!;
    const structure = subject.structure ?? structureByName(subject.name, innermost);
    const { typing } = innermost.content;
    // As a view, the type outlasts an edit of the bytes.
    if (typing) this.views.set(stages.length - 1, { structure: innermost.content.structure, typing });
    else if (structure !== innermost.content.structure) this.views.set(stages.length - 1, { structure });
    this.history = new History({ value, stages, stage: firstStageToShow(stages) });
    this.read(false);
  }

  get stage(): Value {
    return this.history.current.stages[this.stageIndex];
  }

  get view(): ReadAs {
    return this.views.get(this.stageIndex) ?? {};
  }

  /** The bits of the stage that are not to be shown. */
  get mask(): readonly BitRange[] {
    return this.areSecretsShown ? [] : this.secrets.in(this.stageIndex, this.stage.bytes.length);
  }

  /** The value as its document or file should hold it. */
  get source(): Uint8Array {
    return bytesAt(this.history.current.value, 0);
  }

  /** The same, once every edit is done. */
  async settledSource(): Promise<Uint8Array> {
    await this.queue;
    return this.source;
  }

  state(): Omit<InspectState, 'trail' | 'isChanged' | 'caution'> {
    const { current, canUndo, canRedo } = this.history;
    const size = this.stage.bytes.length;
    const hasSecrets = this.secrets.in(current.stage, size).length > 0;
    return {
      name: this.subject.name,
      place: `${this.id}/${current.stage}`,
      revision: this.revision,
      stages: current.stages.map((stage, i) => labelOf(stage, this.views.get(i) ?? {})),
      stage: current.stage,
      size,
      notes: notesBesideAnswer(current.value),
      tree: this.tree.state(this.mask),
      layout: this.view.layout,
      guesses: this.guesses,
      secrets: hasSecrets ? (this.areSecretsShown ? 'shown' : 'masked') : undefined,
      hasSource: this.windows !== undefined && this.mask.length === 0,
      hasPicture: this.picture !== undefined,
      canUndo,
      canRedo,
    };
  }

  readSource(bit: number): SourcePiece[] {
    return this.mask.length > 0 ? [] : (this.windows?.(bit) ?? []);
  }

  showStage(stage: number): void {
    this.history.current = { ...this.history.current, stage };
    this.read(false);
  }

  showSecrets(areShown: boolean): void {
    this.areSecretsShown = areShown;
    this.revision = ++revisions;
  }

  setView(view: ReadAs): void {
    const keepsFolds = view.layout !== undefined && this.view.layout !== undefined;
    this.views.set(this.stageIndex, view);
    this.read(keepsFolds);
  }

  /** Takes another layer off the stage on show, or with no `id`, none. */
  peel(id: string | undefined): Promise<void> {
    return this.change(async ({ value }) => {
      const reread = await this.work().reread(value, this.stage.layers.length, id, await formatOptions());
      // A worker hands back a copy of the source, which must not count as a change.
      const peeled = { ...reread, source: value.source };
      const stages = stagesOf(peeled);
      this.views.clear();
      return { value: peeled, stages, stage: firstStageToShow(stages) };
    });
  }

  edit(edit: Edit): Promise<void> {
    this.requireUnmasked('This value');
    return this.change(async ({ value, stage }) => {
      const changed = await this.work().applyEdit(value, stage, edit, await formatOptions());
      // Half a typed byte may break a structure. It stays on show, with the place where it broke.
      const structure = this.view.structure ?? (edit.kind === 'operation' ? undefined : this.stage.content.structure);
      const stages = stagesOf(changed);
      if (structure !== stages.at(stage)?.content.structure) this.views.set(stage, { ...this.view, structure });
      return { value: changed, stages, stage };
    });
  }

  travel(direction: 'undo' | 'redo'): Promise<void> {
    return this.inTurn(async () => {
      const before = this.source;
      this.following(() => this.history[direction]());
      if (this.source !== before) await this.holder?.(this.source);
    });
  }

  /** The entry that is selected, or that the selection lies in. */
  async openEntry(): Promise<NamedValue> {
    const { index, container = this.stage } = this.tree.selectedEntry ?? {};
    if (index === undefined) throw new UserError('Select an entry first.');
    const { bytes, content } = container;
    const structure = (container === this.stage ? this.view.structure : undefined) ?? content.structure;
    return background('Unpacking', Infinity).openEntry({ bytes, content: { ...content, structure } }, index);
  }

  /** Nothing, if the value that is nested at that row cannot be put back. */
  holderOf(row: number): Holder | undefined {
    const [base, { table }] = [this.history.current, this.tree.outline];
    const nested = table.nested.get(row)!;
    const place = { start: table.start[row] / 8, end: (table.start[row] + table.length[row]) / 8 };
    if (!canPutBack(this.stage, place, nested)) return undefined;
    // Each change starts from the same version, in which the place is known.
    return (source) => {
      this.requireUnmasked('The value around this one');
      return this.change(async () => {
        if (equal(source, bytesAt(nested, 0))) return base;
        const value = await this.work().withNested(base.value, place, source, await formatOptions());
        return { ...base, value, stages: stagesOf(value) };
      });
    };
  }

  /** An edit could break the structure, and with it the knowledge of where its secrets lie. */
  private requireUnmasked(what: string): void {
    if (this.mask.length > 0) throw new UserError(`${what} holds a secret. Show it before you change the bytes.`);
  }

  private get stageIndex(): number {
    return this.history.current.stage;
  }

  private work(): ReturnType<typeof background> {
    return background('Changing the value', Math.max(...this.history.current.stages.map(({ bytes }) => bytes.length)));
  }

  private change(next: (version: Version) => Promise<Version>): Promise<void> {
    return this.inTurn(async () => {
      const version = await next(this.history.current);
      if (version.value.source !== this.source) await this.holder?.(bytesAt(version.value, 0));
      this.following(() => this.history.add(version));
    });
  }

  private inTurn(step: () => Promise<void>): Promise<void> {
    const done = this.queue.then(step);
    this.queue = Promise.allSettled([done]);
    return done;
  }

  private following(step: () => void): void {
    const before = this.history.current;
    step();
    const { stage, value } = this.history.current;
    this.read(stage === before.stage && value.source !== before.value.source);
  }

  private read(keepsFolds: boolean): void {
    const { stage } = this;
    this.revision = ++revisions;
    this.windows = sourceWindows(stage);
    const { text, structure = this.view.structure, fileType } = stage.content;
    const isPicture = fileType?.mediaType.startsWith('image/');
    const preview = isPicture ? describe(alone(stage), { reveal: true, budget: glanceBudget() }).preview : undefined;
    this.picture = preview?.kind === 'picture' ? preview : undefined;
    const isUnknown = stage === this.history.current.stages.at(-1) && text === undefined && !structure;
    this.guesses = isUnknown ? structuresOf(stage.bytes).map(({ codec: { id, label } }) => ({ id, label })) : [];
    this.tree.read(stage, this.view, keepsFolds);
  }
}
