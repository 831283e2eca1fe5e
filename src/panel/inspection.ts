import * as vscode from 'vscode';
import { textOrNothing } from '../core/bytes/charsets';
import type { Edit } from '../core/inspect/edits';
import { cautionsFor, type Layered } from '../core/inspect/layered';
import { type SourcePiece, sourceWindows } from '../core/inspect/source-window';
import { firstStageToShow, type Stage, stagesOf } from '../core/inspect/stages';
import { limits } from '../core/limits';
import { contentOfStart } from '../core/recognise/content';
import { background } from '../editor/shared/background';
import { nameOf } from '../editor/shared/files';
import { answered, confirm, UserError } from '../editor/shared/messages';
import { formatOptions } from '../editor/shared/settings';
import type { TrackedValue } from '../editor/shared/tracked-value';
import type { InspectState } from './protocol';
import { compressions, listedFormats } from '../core/codecs/registry';
import { messagesOf } from '../core/notes';

interface Version {
  value: Layered;
  stages: Stage[];
  stage: number;
}

/** Undo keeps whole values, so its depth is bounded by their size. */
const UNDO_BYTES = 2 * limits.bytes;
const UNDO_STEPS = 200;
const READINGS = [
  ...compressions().map(({ id, label }) => ({ id, label })),
  ...listedFormats()
    .slice(1)
    .map(({ id, label }) => ({ id, label })),
];

let revisions = 0;

/** One value in the inspector: the stage on show, the changes made to it, and the way back to its source. */
export class Inspection {
  private readonly id = ++revisions;
  private revision = this.id;
  private current: Version;
  private undone: Version[] = [];
  private earlier: Version[] = [];
  /** The root as the source holds it, or as it was last saved. */
  private storedRoot: Uint8Array;
  private windows: ((bit: number) => SourcePiece[]) | undefined;
  /** Edits wait for one another, so that fast typing on a large value loses none. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    readonly name: string,
    private readonly original: Layered,
    readonly source?: TrackedValue,
  ) {
    const stages = stagesOf(original);
    this.current = { value: original, stages, stage: firstStageToShow(stages) };
    this.storedRoot = original.root;
    this.windows = sourceWindows(original, this.stage);
  }

  get stage(): Stage {
    return this.current.stages[this.current.stage];
  }

  get isChanged(): boolean {
    return this.current.value.root !== this.storedRoot;
  }

  get extension(): string {
    return contentOfStart(this.stage.bytes).extension;
  }

  state(): InspectState {
    const { value, stages, stage } = this.current;
    return {
      name: this.name,
      place: `${this.id}/${stage}`,
      revision: this.revision,
      stages: stages.map(({ label }) => label),
      stage,
      size: this.stage.bytes.length,
      kind: contentOfStart(this.stage.bytes).kind,
      parts: this.stage.parts,
      notes: messagesOf(value.layers.flatMap(({ notes }) => notes)),
      readings: this.stage.payloadStart === undefined ? READINGS : [],
      hasSource: this.windows !== undefined,
      canUndo: this.earlier.length > 0,
      canRedo: this.undone.length > 0,
      isChanged: this.isChanged,
      origin: this.source && nameOf(this.source.document.uri),
    };
  }

  readSource(bit: number): SourcePiece[] {
    return this.windows?.(bit) ?? [];
  }

  showStage(stage: number): InspectState {
    return this.show({ ...this.current, stage });
  }

  readAs(id: string | undefined): Promise<InspectState> {
    return this.change(async ({ value }) => {
      const stages = stagesOf((value = await this.work().reread(value, this.stage.depth, id, await formatOptions())));
      return { value, stages, stage: firstStageToShow(stages) };
    }, true);
  }

  edit(edit: Edit): Promise<InspectState> {
    return this.change(async ({ value, stage }) => {
      const changed = await this.work().applyEdit(value, stage, edit, await formatOptions());
      return { value: changed, stages: stagesOf(changed), stage };
    }, false);
  }

  undo(): InspectState {
    return this.move(this.earlier, this.undone);
  }

  redo(): InspectState {
    return this.move(this.undone, this.earlier);
  }

  async writeBack(): Promise<InspectState> {
    await this.queue;
    const { root } = this.current.value;
    if (!this.source) throw new UserError('This value came from no document. Save it as a file instead.');
    const text = textOrNothing(root);
    if (text === undefined)
      throw new UserError('The value is binary now, which a document cannot hold. Save it as a file instead.');
    const cautions = this.storedRoot === this.original.root ? cautionsFor(this.original, await formatOptions()) : [];
    if (cautions.length > 0)
      await answered(vscode.window.showWarningMessage(cautions.join(' '), { modal: true }, 'Write Back'));
    await this.source.write(text);
    this.storedRoot = root;
    confirm(`Wrote the value back to ${nameOf(this.source.document.uri)}.`);
    return this.state();
  }

  private work(): ReturnType<typeof background> {
    return background('Changing the value', Math.max(...this.current.stages.map(({ bytes }) => bytes.length)));
  }

  private change(next: (version: Version) => Promise<Version>, keepsRoot: boolean): Promise<InspectState> {
    const done = this.queue.then(async () => {
      const version = await next(this.current);
      // A worker hands back a copy, which must not count as a change.
      if (keepsRoot) version.value.root = this.current.value.root;
      const size = version.stages.reduce((sum, { bytes }) => sum + bytes.length, 1);
      this.earlier = [...this.earlier, this.current].slice(
        -Math.max(1, Math.min(UNDO_STEPS, Math.floor(UNDO_BYTES / size))),
      );
      this.undone = [];
      return this.show(version);
    });
    this.queue = Promise.allSettled([done]);
    return done;
  }

  private move(from: Version[], to: Version[]): InspectState {
    const version = from.pop();
    if (!version) return this.state();
    to.push(this.current);
    return this.show(version);
  }

  private show(version: Version): InspectState {
    this.current = { ...version, stage: Math.max(0, Math.min(version.stage, version.stages.length - 1)) };
    this.revision = ++revisions;
    this.windows = sourceWindows(version.value, this.stage);
    return this.state();
  }
}
