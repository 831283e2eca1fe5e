import type * as vscode from 'vscode';
import { registerComparing } from './editor/compare/register';
import { conversionCommands } from './editor/convert/commands';
import { OptionPrompts } from './editor/convert/option-prompts';
import { registerDecodedTabs } from './editor/decoded/register';
import { registerFiles } from './editor/files/register';
import { registerHover } from './editor/hover/register';
import { registerOverview } from './editor/overview/register';
import { watchCursor } from './editor/palette/register';
import { registerSchemas } from './editor/schemas/register';
import { locateWorker } from './editor/shared/background';
import { registerCommands } from './editor/shared/command';
import { registerPanel } from './panel/register';

type Library = typeof import('./index');

/** The compiler checks that none is missing. */
const EXPORTS: Record<keyof Library, true> = {
  formats: true,
  encode: true,
  decode: true,
  DecodeError: true,
  detect: true,
  scan: true,
  explain: true,
  createSender: true,
  createReceiver: true,
};

// eslint-disable-next-line @typescript-eslint/no-require-imports -- The library is synchronous, so `import()` cannot serve.
const load = (): Library => require('./index') as Library;

/**
 * Only wiring runs here: each command and provider imports its work when it is first called.
 * Other extensions get the library, which likewise loads on first use.
 */
export function activate(context: vscode.ExtensionContext): Library {
  const { subscriptions, extensionUri, globalState, workspaceState } = context;
  const prompts = new OptionPrompts(globalState);
  locateWorker(extensionUri);
  subscriptions.push(
    ...registerCommands(conversionCommands(prompts)),
    ...registerHover(extensionUri),
    ...registerPanel(context, prompts),
    ...registerDecodedTabs(workspaceState),
    ...registerFiles(),
    ...registerOverview(),
    ...registerSchemas(workspaceState),
    ...registerComparing(),
    watchCursor(),
  );
  const library = {} as Library;
  for (const name of Object.keys(EXPORTS) as (keyof Library)[])
    Object.defineProperty(library, name, { enumerable: true, get: () => load()[name] });
  return library;
}
