import * as vscode from 'vscode';
import { copyOf } from '../core/bytes/arrays';
import type { Layered } from '../core/inspect/layered';
import { link, type Remote } from '../core/rpc';
import { readClipboard } from '../editor/convert/insert-commands';
import type { OptionPrompts } from '../editor/convert/option-prompts';
import { background } from '../editor/shared/background';
import { nameOf, readFile, saveAs } from '../editor/shared/files';
import { answered, confirm, UserError } from '../editor/shared/messages';
import { formatOptions } from '../editor/shared/settings';
import type { TrackedValue } from '../editor/shared/tracked-value';
import { Inspection } from './inspection';
import { inspectorApi } from './inspector-api';
import { assetFolder, exportOfflineReceiver, panelPage } from './pages';
import type { HostApi, NamedBytes, Scene, WebviewApi } from './protocol';

interface OpenPanel {
  panel: vscode.WebviewPanel;
  webview: Promise<Remote<WebviewApi>>;
}

/** The one Decant panel, which is created when a command first needs it. */
export class Panel {
  private open: OpenPanel | undefined;
  private inspection: Inspection | undefined;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly prompts: OptionPrompts,
  ) {}

  show(scene: Scene): void {
    const { panel, webview } = (this.open ??= this.create());
    panel.reveal();
    void webview.then((remote) => remote.show(scene));
  }

  async inspect(name: string, value: Layered, source?: TrackedValue): Promise<void> {
    if (this.inspection?.isChanged) {
      const question = `Discard the changes to ${this.inspection.name} in the inspector?`;
      await answered(vscode.window.showWarningMessage(question, { modal: true }, 'Discard'));
    }
    this.inspection?.source?.dispose();
    this.inspection = new Inspection(name, value, source);
    this.show({ view: 'inspect', state: this.inspection.state() });
  }

  async inspectBytes({ name, bytes }: NamedBytes): Promise<void> {
    await this.inspect(name, await background('Reading', bytes.length).layersOfBytes(copyOf(bytes)));
  }

  async inspectClipboard(): Promise<void> {
    const text = await readClipboard();
    await this.inspect('Clipboard', await background('Reading', text.length).layersOfText(text, await formatOptions()));
  }

  private create(): OpenPanel {
    const panel = vscode.window.createWebviewPanel('decant', 'Decant', vscode.ViewColumn.Beside, {
      enableScripts: true,
      // Collected frames live in the webview's worker, and nothing decoded may be stored anywhere else.
      retainContextWhenHidden: true,
      localResourceRoots: [assetFolder(this.extensionUri)],
    });
    panel.iconPath = vscode.Uri.joinPath(this.extensionUri, 'media', 'icon.png');
    const webview = new Promise<Remote<WebviewApi>>((resolve) => {
      const { remote, receive } = link<WebviewApi>(
        (message) => this.open?.panel === panel && panel.webview.postMessage(message),
        this.api(() => resolve(remote)),
      );
      panel.webview.onDidReceiveMessage(receive);
    });
    panel.onDidChangeViewState(async () => (await webview).setVisible(panel.visible));
    panel.onDidDispose(() => {
      this.inspection?.source?.dispose();
      this.open = this.inspection = undefined;
    });
    panel.webview.html = panelPage(panel.webview, this.extensionUri);
    return { panel, webview };
  }

  private api(ready: () => void): HostApi {
    const current = (): Inspection => {
      if (!this.inspection) throw new UserError('Nothing is being inspected.');
      return this.inspection;
    };
    let frames: Uint8Array[] = [];
    return {
      ...inspectorApi(current, this.prompts),
      ready,
      readClipboard,
      readSelection,
      pickFiles,
      keepFrames: (chunk) => void frames.push(copyOf(chunk)),
      keptFrames: () => frames,
      forgetFrames: () => void (frames = []),
      async copyText(text) {
        await vscode.env.clipboard.writeText(text);
        confirm('Copied.');
      },
      saveFile: ({ name, bytes }) => saveAs(bytes, name),
      inspectBytes: (file) => this.inspectBytes(file),
      inspectClipboard: () => this.inspectClipboard(),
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
