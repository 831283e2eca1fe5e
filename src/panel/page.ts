import type * as vscode from 'vscode';
import { link, type Link, type Remote, type RpcMessage } from '../core/rpc';
import { assetFolder, panelPage } from './pages';
import type { WebviewApi } from './protocol';

/** The page in a webview. VS Code may start it anew at any time, as it does on a move to another window. */
export class Page {
  private channel: Link<WebviewApi> | undefined;

  /** @param greet Tells a page that has just started all that it should show. */
  constructor(panel: vscode.WebviewPanel, extensionUri: vscode.Uri, api: object, greet: () => void) {
    const { webview } = panel;
    webview.options = { enableScripts: true, localResourceRoots: [assetFolder(extensionUri)] };
    webview.onDidReceiveMessage((message: RpcMessage) => {
      if ('call' in message && message.call === 'ready') {
        // A new page numbers its calls from 1 again, so it must not get the answers to its forerunner.
        const channel: Link<WebviewApi> = link((reply) => this.channel === channel && webview.postMessage(reply), {
          ...api,
          ready: greet,
        });
        this.channel = channel;
      }
      this.channel?.receive(message);
    });
    panel.onDidDispose(() => (this.channel = undefined));
    webview.html = panelPage(webview, extensionUri);
  }

  /** Missing until the page has started. */
  get remote(): Remote<WebviewApi> | undefined {
    return this.channel?.remote;
  }
}
