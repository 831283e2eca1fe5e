import * as vscode from 'vscode';
import { bytesToText, textToBytes } from '../core/bytes/charsets';
import { toBase64 } from '../core/bytes/digits/base64';
import { readFile, saveAs } from '../editor/shared/files';
import { inform } from '../editor/shared/messages';

// Neither page holds any of the user's data: that arrives later, as messages or through the camera.

/** Workers start from a blob, since a webview may not load one from another origin. */
const POLICY =
  "default-src 'none'; base-uri 'none'; form-action 'none'; font-src data:; img-src blob:; media-src blob:; worker-src blob:";

function page(title: string, policy: string, head: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}; ${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
${head}
</head>
<body>
<div id="app"></div>
${body}
</body>
</html>`;
}

export function assetFolder(extensionUri: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(extensionUri, 'dist', 'webview');
}

export function panelPage(webview: vscode.Webview, extensionUri: vscode.Uri): string {
  const assets = webview.asWebviewUri(assetFolder(extensionUri)).toString();
  const nonce = crypto.randomUUID();
  return page(
    'Decant',
    `style-src ${webview.cspSource}; connect-src ${webview.cspSource}; script-src 'nonce-${nonce}' 'wasm-unsafe-eval'`,
    `<link rel="stylesheet" href="${assets}/styles.css">`,
    `<script nonce="${nonce}" src="${assets}/panel.js"></script>`,
  );
}

/** The Receive view as one file, with the camera that a desktop webview lacks. Its policy allows no request. */
export async function exportOfflineReceiver(extensionUri: vscode.Uri): Promise<void> {
  const asset = (name: string): Promise<Uint8Array> => readFile(vscode.Uri.joinPath(assetFolder(extensionUri), name));
  const embedded = async (name: string): Promise<string> =>
    `<script type="text/plain" id="${name}">${toBase64(await asset(name))}</script>`;
  const nonce = crypto.randomUUID();
  const html = page(
    'Decant offline receiver',
    `style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}' 'wasm-unsafe-eval'`,
    `<style nonce="${nonce}">${bytesToText(await asset('styles.css'))}${bytesToText(await asset('offline-theme.css'))}</style>`,
    `${await embedded('worker.js')}\n${await embedded('zxing_reader.wasm')}\n<script nonce="${nonce}">${bytesToText(await asset('offline.js'))}</script>`,
  );
  if (await saveAs(textToBytes(html), 'decant-receiver.html')) {
    inform('Open the saved page in a browser on the receiving machine. It needs no network.');
  }
}
