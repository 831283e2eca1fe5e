import * as vscode from 'vscode';
import { bytesToText } from '../core/bytes/charsets';
import type { load as Load } from '../core/packages/load';

// In the web host, esbuild.mjs puts this in the place of core/packages/load.ts. That host cannot load a file
// synchronously, so the packages are read beforehand, and parsed on first use.

let script: Uint8Array;
let packages: { load: typeof Load } | undefined;

export async function readPackages(extensionUri: vscode.Uri): Promise<void> {
  script = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'dist', 'packages.js'));
}

export const load: typeof Load = (name) => {
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- Our own bundle, run as the host runs this one.
  packages ??= (new Function(`${bytesToText(script)}\nreturn decantPackages;`) as () => { load: typeof Load })();
  return packages.load(name);
};
