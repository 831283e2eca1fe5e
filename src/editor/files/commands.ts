import * as vscode from 'vscode';
import { fileNameOf } from '../../core/inspect/opening';
import { cautionsFor } from '../../core/inspect/relayer';
import { formatSize } from '../../core/wording';
import { background } from '../shared/background';
import { currentBytes, folderNear, nameOf, saveAs } from '../shared/files';
import { answered, confirm, UserError } from '../shared/messages';
import { encodedValue } from '../shared/pointed-value';
import { whyReadOnly } from '../shared/read-only';
import { formatOptions } from '../shared/settings';
import { TrackedValue } from '../shared/tracked-value';

/** In bytes. In Base64 it makes a document that VS Code still lets extensions read. */
const LARGEST_REPLACEMENT = 32 * 2 ** 20;

export async function saveDecoded(argument: unknown): Promise<void> {
  const { targets, value } = await encodedValue(argument);
  await saveAs(value.bytes, fileNameOf(value, value.key), targets.editor.document.uri);
}

/** A key binding may name the file, as `{ "file": "/path" }`. */
export async function replaceWithFile(argument: unknown): Promise<void> {
  const { targets, value } = await encodedValue(argument);
  const { document } = targets.editor;
  const obstacle = await whyReadOnly(document);
  if (obstacle) throw new UserError(`This value is read-only. ${obstacle}`);
  const tracked = new TrackedValue(document, targets.items[0], targets.version);
  try {
    const uri = await fileToPutIn(argument, document.uri);
    const [file, options] = [await currentBytes(uri, LARGEST_REPLACEMENT), await formatOptions()];
    const { source, layers } = value;
    const { text, notes } = await background('Encoding', file.length).withFile({ source, layers }, file, options);
    await tracked.write(text);
    confirm(`Put ${nameOf(uri)} (${formatSize(file.length)}) in its place.`, [
      ...notes,
      ...cautionsFor(value, options),
    ]);
  } finally {
    tracked.dispose();
  }
}

async function fileToPutIn(argument: unknown, source: vscode.Uri): Promise<vscode.Uri> {
  const { file } = (argument ?? {}) as { file?: unknown };
  if (typeof file === 'string') return vscode.Uri.file(file);
  if (file instanceof vscode.Uri) return file;
  const dialog = { title: 'Replace with File', openLabel: 'Replace', defaultUri: await folderNear(source) };
  return (await answered(vscode.window.showOpenDialog(dialog)))[0];
}
