import * as vscode from 'vscode';
import { copyOf } from '../core/bytes/arrays';
import { readClipboard } from '../editor/convert/insert-commands';
import type { OptionPrompts } from '../editor/convert/option-prompts';
import { background } from '../editor/shared/background';
import { nameOf, readFile, saveAs } from '../editor/shared/files';
import { answered, asPlainText, UserError } from '../editor/shared/messages';
import { formatOptions } from '../editor/shared/settings';
import { Inspector } from './inspector';
import { copy, inspectorApi } from './inspector-api';
import { Page } from './page';
import { exportOfflineReceiver } from './pages';
import type { InspectorApi, Memo, NamedBytes, PanelApi, Tab } from './protocol';
import { bookmarkOf, documentStore, fileAt, fileOrigin, type Origin, originAt, subjectOf } from './subjects';

const REOPEN = 'Reopen Inspector';

interface Inspected {
  origin: Origin;
  inspector: Inspector;
}

/** The one Decant panel, which is created when a command first needs it. What it shows is in memory only. */
export class Panel {
  private open: { panel: vscode.WebviewPanel; page: Page } | undefined;
  private tab: Tab = 'inspect';
  private inspected: Inspected | undefined;
  private sent: { file: NamedBytes; uri?: vscode.Uri } | undefined;
  private frames: Uint8Array[] = [];

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly prompts: OptionPrompts,
  ) {}

  show(tab: Tab): void {
    // A transfer goes on while its tab is hidden.
    const options = { retainContextWhenHidden: true };
    if (this.open) this.open.panel.reveal();
    else this.adopt(vscode.window.createWebviewPanel('decant', 'Decant', vscode.ViewColumn.Beside, options));
    this.setTab(tab);
  }

  send(file: NamedBytes, uri?: vscode.Uri): void {
    this.sent = { file, uri };
    void this.open?.page.remote?.setSent(file);
    this.show('send');
  }

  async inspect(origin: Origin): Promise<void> {
    if (this.inspected?.inspector.isChanged) {
      // The panel may have been closed on them.
      if (!this.open) this.show('inspect');
      const question = `Discard the changes to ${this.inspected.origin.subject.name} in the inspector?`;
      await answered(vscode.window.showWarningMessage(question, { modal: true }, 'Discard'));
    }
    this.setOrigin(origin);
    this.show('inspect');
  }

  async inspectBytes(file: NamedBytes, structure?: string): Promise<void> {
    await this.inspect({ subject: { ...(await subjectOf(file)), structure } });
  }

  async inspectClipboard(): Promise<void> {
    await this.inspectText('Clipboard', await readClipboard());
  }

  async inspectText(name: string, text: string): Promise<void> {
    const value = await background('Reading', text.length).valueOfText(text, await formatOptions());
    await this.inspect({ subject: { name, value } });
  }

  /** After a reload. What is no longer where it was leaves its view empty. */
  async revive(panel: vscode.WebviewPanel, { tab = 'inspect', inspected, sent }: Partial<Memo> = {}): Promise<void> {
    const uri = sent && vscode.Uri.parse(sent.uri);
    const origin = inspected && (await originAt(inspected).catch(() => undefined));
    const file = uri && (await fileAt(uri).catch(() => undefined));
    // A restored tab wakes only when it is looked at, and a command may have made a panel by then.
    if (this.open ?? this.inspected) {
      origin?.tracked?.dispose();
      return void panel.dispose();
    }
    this.adopt(panel);
    this.tab = tab;
    this.sent = file && { file, uri };
    if (origin) this.setOrigin(origin);
  }

  private adopt(panel: vscode.WebviewPanel): void {
    panel.iconPath = vscode.Uri.joinPath(this.extensionUri, 'media', 'icon.png');
    const page: Page = new Page(panel, this.extensionUri, this.api(), () => {
      if (this.sent) void page.remote?.setSent(this.sent.file);
      void page.remote?.setVisible(panel.visible);
      this.update();
      this.setTab(this.tab);
    });
    const follower = vscode.workspace.onDidChangeTextDocument(({ document }) => {
      // The tracked value hears of the change later than this does.
      if (document === this.inspected?.origin.tracked?.document) setTimeout(() => this.remember());
    });
    panel.onDidChangeViewState(() => page.remote?.setVisible(panel.visible));
    panel.onDidDispose(() => {
      follower.dispose();
      this.open = this.sent = undefined;
      this.frames = [];
      if (this.inspected?.inspector.isChanged) void this.offerChangesBack(this.inspected);
      else this.dropInspected();
    });
    this.open = { panel, page };
  }

  /** A panel cannot ask before it closes. So its changes are kept for as long as this message stands. */
  private async offerChangesBack(inspected: Inspected): Promise<void> {
    const message = asPlainText(`The inspector was closed with unsaved changes to ${inspected.origin.subject.name}.`);
    const answer = await vscode.window.showWarningMessage(message, REOPEN, 'Discard');
    if (answer === REOPEN) this.show('inspect');
    else if (!this.open && this.inspected === inspected) this.dropInspected();
  }

  private dropInspected(): void {
    this.inspected?.origin.tracked?.dispose();
    this.inspected = undefined;
  }

  private setTab(tab: Tab): void {
    this.tab = tab;
    void this.open?.page.remote?.show(tab);
    this.remember();
  }

  private setOrigin(origin: Origin): void {
    const { subject, tracked } = origin;
    const inspector = new Inspector(subject, () => this.update(), tracked && documentStore(subject.value, tracked));
    this.dropInspected();
    this.inspected = { origin, inspector };
    this.update();
  }

  private update(): void {
    if (this.inspected) void this.open?.page.remote?.setInspected(this.inspected.inspector.state());
  }

  private remember(): void {
    void this.open?.page.remote?.remember({
      tab: this.tab,
      inspected: this.inspected && bookmarkOf(this.inspected.origin),
      sent: this.sent?.uri && { uri: this.sent.uri.toString() },
    });
  }

  private api(): InspectorApi & PanelApi {
    const inspector = (): Inspector => {
      if (!this.inspected) throw new UserError('Nothing is being inspected.');
      return this.inspected.inspector;
    };
    return {
      ...inspectorApi(inspector, this.prompts),
      readClipboard,
      readSelection,
      pickFiles,
      showTab: (tab) => this.setTab(tab),
      toggleMaximized: async () => vscode.commands.executeCommand('workbench.action.toggleMaximizeEditorGroup'),
      copyText: (text) => copy(text),
      saveFile: ({ name, bytes }) => saveAs(bytes, name, this.tab === 'send' ? this.sent?.uri : undefined),
      send: ({ name, bytes }) => this.send({ name, bytes: copyOf(bytes) }),
      inspectBytes: (file, structure) => this.inspectBytes(file, structure),
      inspectFile: async () => {
        const [uri] = await answered(vscode.window.showOpenDialog({ title: 'Inspect File' }));
        await this.inspect(await fileOrigin(uri));
      },
      inspectClipboard: () => this.inspectClipboard(),
      keepFrames: (chunk) => void this.frames.push(copyOf(chunk)),
      keptFrames: () => this.frames,
      forgetFrames: () => void (this.frames = []),
      exportReceiver: () => exportOfflineReceiver(this.extensionUri),
    };
  }
}

/** While the panel has the focus there is no active editor, so every visible one counts. */
function readSelection(): string {
  const texts = vscode.window.visibleTextEditors.flatMap(({ document, selections }) =>
    selections.map((range) => document.getText(range)),
  );
  if (texts.every((text) => text === '')) throw new UserError('Nothing is selected in a visible editor.');
  return texts.join('\n');
}

async function pickFiles(title: string, canSelectMany: boolean): Promise<NamedBytes[]> {
  const uris = (await vscode.window.showOpenDialog({ title, canSelectMany })) ?? [];
  return Promise.all(uris.map(async (uri) => ({ name: nameOf(uri), bytes: await readFile(uri) })));
}
