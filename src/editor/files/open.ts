import * as vscode from 'vscode';
import type { FileType } from '../../core/bytes/file-types';
import type { Value } from '../../core/codecs/model';
import { actionsFor } from '../../core/describe/describe';
import { fileNameOf, type NamedValue } from '../../core/inspect/opening';
import { count, oneLine } from '../../core/wording';
import { type Item, pick, section } from '../convert/pick';
import { background } from '../shared/background';
import { asPlainText, confirm } from '../shared/messages';
import { encodedValue } from '../shared/pointed-value';
import { type Origin, originOf, uriOf } from './address';
import { type OpenedFiles, tabsAt } from './file-system';

interface Opening extends NamedValue {
  origin?: Origin;
  /** Names the value to the inspector, if it stands in a document. */
  pointer?: unknown;
}

/** VS Code's own, which run no script of an SVG and fetch nothing for it. */
const PREVIEWS: readonly [mediaTypes: RegExp, viewType: string][] = [
  [/^image\/(?!tiff)/, 'imagePreview.previewEditor'],
  [/^audio\//, 'vscode.audioPreview'],
  [/^video\//, 'vscode.videoPreview'],
];
/** A picker stalls on many more. */
const MOST_PICKED = 20_000;

/** The value that a link or the cursor points at, or else bytes that were passed with their name. */
export async function openDecoded(files: OpenedFiles, argument: unknown): Promise<void> {
  const { bytes, name = 'decoded' } = (argument ?? {}) as { bytes?: unknown; name?: string };
  if (bytes instanceof Uint8Array)
    return open(files, { name, value: await background('Reading', Infinity).valueOfFile(bytes) });

  const { targets, value } = await encodedValue(argument);
  const actions = actionsFor(value);
  if (!actions.includes('open') && actions.includes('replace'))
    return void (await vscode.commands.executeCommand('decant.editDecoded', argument));
  const origin = originOf(targets.editor.document, targets.items[0]);
  return open(files, { name: value.key ?? 'decoded', value, origin, pointer: argument ?? {} });
}

async function open(files: OpenedFiles, opening: Opening): Promise<void> {
  const { value, origin, pointer } = opening;
  const { bytes, content } = value;
  const index = actionsFor(value).includes('unpack') ? await pickEntry(opening) : undefined;
  if (typeof index === 'number') {
    const entry = await background('Unpacking', Infinity).openEntry({ bytes, content }, index);
    return open(files, { ...entry, origin: origin && { ...origin, entries: [...origin.entries, index] } });
  }

  const name = fileNameOf(value, opening.name);
  if (index === undefined && (await showInViewer(files, uriOf(name, origin), value))) return;
  if (index === undefined && content.fileType)
    confirm(`No viewer is installed for ${content.fileType.name}, so this is the inspector.`);
  await vscode.commands.executeCommand('decant.inspect', pointer ?? { bytes, name });
}

/** Nothing, if it has no entries. */
async function pickEntry({ name, value }: Opening): Promise<number | 'inspect' | undefined> {
  const { bytes, content } = value;
  const entries = await background('Reading', bytes.length).listEntries({ bytes, content });
  if (entries.length === 0) return undefined;
  const items = entries.slice(0, MOST_PICKED).map(({ index, name, summary }): Item<number> => ({
    label: asPlainText(oneLine(name, 200)),
    description: summary && asPlainText(summary),
    choose: () => index,
  }));
  const rest = entries.length - items.length;
  return pick<number | 'inspect'>(asPlainText(`Open from ${oneLine(fileNameOf(value, name))}`), 'Choose an entry', [
    ...items,
    ...section<'inspect'>(rest > 0 ? `and ${count(rest, 'more entry', 'more entries')}` : 'all of it', [
      { label: '$(inspect) Inspect', choose: () => 'inspect' },
    ]),
  ]);
}

/** False if nothing here can show such a file. */
async function showInViewer(files: OpenedFiles, uri: vscode.Uri, { bytes, content }: Value): Promise<boolean> {
  const { fileType, text } = content;
  if (!fileType && text === undefined) return false;
  files.add(uri, bytes);
  const options = { viewColumn: tabsAt(uri.path).at(0)?.tab.group.viewColumn ?? besideSource(), preview: true };
  const preview = previewFor(fileType);
  if (preview) await vscode.commands.executeCommand('vscode.openWith', uri, preview, options);
  else if (text !== undefined) await vscode.commands.executeCommand('vscode.openWith', uri, 'default', options);
  // No API lists the viewers that are installed, so VS Code is left to choose one.
  else await vscode.commands.executeCommand('vscode.open', uri, options);

  const tabs = tabsAt(uri.path).map(({ tab }) => tab);
  if (text !== undefined || tabs.some(({ input }) => input instanceof vscode.TabInputCustom)) return true;
  await vscode.window.tabGroups.close(tabs);
  return false;
}

const previewFor = (type: FileType | undefined): string | undefined =>
  PREVIEWS.find(([mediaTypes]) => mediaTypes.test(type?.mediaType ?? ''))?.[1];

/** From the inspector, which is beside its source already, a file opens in the same group. */
const besideSource = (): vscode.ViewColumn =>
  vscode.window.activeTextEditor ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
