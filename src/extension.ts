import type * as vscode from 'vscode';
import { conversionCommands } from './editor/convert/commands';
import { OptionPrompts } from './editor/convert/option-prompts';
import { registerDecodedTabs } from './editor/decoded/register';
import { hoverCommands } from './editor/hover/commands';
import { watchForProblems } from './editor/hover/diagnostics';
import { registerProviders } from './editor/hover/providers';
import { registerOverview } from './editor/overview/register';
import { locateWorker } from './editor/shared/background';
import { registerCommands } from './editor/shared/command';
import * as library from './index';
import { registerPanel } from './panel/commands';

export function activate(context: vscode.ExtensionContext): typeof library {
  const { subscriptions, extensionUri, globalState, workspaceState } = context;
  const prompts = new OptionPrompts(globalState);
  locateWorker(extensionUri);
  subscriptions.push(
    ...registerCommands({
      ...conversionCommands(prompts),
      ...hoverCommands,
    }),
    ...registerPanel(context, prompts),
    ...registerProviders(),
    ...registerDecodedTabs(workspaceState),
    ...registerOverview(),
    watchForProblems(),
  );
  return library;
}
