import type * as vscode from 'vscode';
import { readPackages } from './editor/web-packages';
import * as extension from './extension';

export async function activate(context: vscode.ExtensionContext): Promise<ReturnType<typeof extension.activate>> {
  await readPackages(context.extensionUri);
  return extension.activate(context);
}
