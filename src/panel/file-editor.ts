import * as vscode from 'vscode';
import { equal } from '../core/bytes/arrays';
import { cautionsFor } from '../core/inspect/relayer';
import type { OptionPrompts } from '../editor/convert/option-prompts';
import { nameOf, readFile } from '../editor/shared/files';
import { UserError, warn } from '../editor/shared/messages';
import type { Subject } from './inspection';
import { Inspector } from './inspector';
import { inspectorApi } from './inspector-api';
import { Page } from './page';
import { subjectOf } from './subjects';

/** A file that is open in the inspector, through "Open With…". */
export class InspectedFile implements vscode.CustomDocument {
  private inspector!: Inspector;
  private page: Page | undefined;
  /** The bytes that VS Code was last told of. */
  private announced!: Uint8Array;
  private readonly watcher: vscode.FileSystemWatcher;

  private constructor(
    readonly uri: vscode.Uri,
    subject: Subject,
    private readonly onEdit: (file: InspectedFile) => void,
  ) {
    this.take(subject);
    // By its folder, since a name may hold what a pattern would act on.
    const folder = new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*');
    this.watcher = vscode.workspace.createFileSystemWatcher(folder);
    const follow = (changed: vscode.Uri): unknown =>
      changed.toString() === uri.toString() && this.followDisk().catch(() => undefined);
    this.watcher.onDidChange(follow);
    this.watcher.onDidCreate(follow);
  }

  static async open(
    uri: vscode.Uri,
    { backupId, untitledDocumentData }: vscode.CustomDocumentOpenContext,
    onEdit: (file: InspectedFile) => void,
  ): Promise<InspectedFile> {
    const isNew = uri.scheme === 'untitled' && backupId === undefined;
    const bytes = isNew
      ? (untitledDocumentData ?? new Uint8Array())
      : await readFile(backupId === undefined ? uri : vscode.Uri.parse(backupId));
    const file = new InspectedFile(uri, await subjectOf({ name: nameOf(uri), bytes }, uri), onEdit);
    // A backup holds changes that the file lacks.
    if (backupId !== undefined) file.inspector.stored = new Uint8Array();
    return file;
  }

  showIn(panel: vscode.WebviewPanel, extensionUri: vscode.Uri, prompts: OptionPrompts): void {
    const api = inspectorApi(() => this.inspector, prompts);
    this.page = new Page(panel, extensionUri, api, () => {
      this.update();
      void this.page?.remote?.show();
    });
  }

  async save(): Promise<void> {
    this.inspector.stored = await this.writeTo(this.uri);
    this.update();
  }

  /** The file's own bytes, with every outer layer put back on. */
  async writeTo(uri: vscode.Uri): Promise<Uint8Array> {
    const bytes = await this.inspector.outermost.settledSource();
    await vscode.workspace.fs.writeFile(uri, bytes);
    return bytes;
  }

  async revert(): Promise<void> {
    this.take(await this.read(await readFile(this.uri)));
  }

  dispose(): void {
    this.watcher.dispose();
  }

  private async followDisk(): Promise<void> {
    const bytes = await readFile(this.uri);
    if (this.inspector.isChanged || equal(bytes, this.inspector.stored)) return;
    const subject = await this.read(bytes);
    if (!this.inspector.isChanged) this.take(subject);
  }

  private read(bytes: Uint8Array): Promise<Subject> {
    return subjectOf({ name: nameOf(this.uri), bytes }, this.uri);
  }

  private take(subject: Subject): void {
    const write = async (): Promise<void> => {
      if (!(await vscode.workspace.save(this.uri))) throw new UserError(`${subject.name} was not saved.`);
    };
    this.inspector = new Inspector(subject, () => this.update(), { verb: 'Save', write });
    this.announced = this.inspector.stored;
    this.update();
  }

  private update(): void {
    const { source, subject } = this.inspector.outermost;
    if (source !== this.announced) this.onEdit(this);
    // At the first edit, since a save may come by itself and cannot ask.
    if (source !== this.announced && this.announced === subject.value.source)
      for (const caution of cautionsFor(subject.value)) warn(caution);
    this.announced = source;
    void this.page?.remote?.setInspected(this.inspector.state());
  }
}
