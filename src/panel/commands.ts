import { textToBytes } from '../core/bytes/charsets';
import { hasBinaryCharacters } from '../core/wording';
import { variableAt } from '../editor/debug/variables';
import { rangeOf } from '../editor/shared/documents';
import { activeFile, chosenFile } from '../editor/shared/files';
import { UserError } from '../editor/shared/messages';
import { pointedValue } from '../editor/shared/pointed-value';
import { requireEditor, selectedTargets, type Targets } from '../editor/shared/targets';
import { TrackedValue } from '../editor/shared/tracked-value';
import { terminalSelection } from '../editor/terminal/selection';
import type { Panel } from './panel';
import type { NamedBytes } from './protocol';
import { documentOrigin, fileAt, fileOrigin } from './subjects';

export async function sendFile(panel: Panel, argument: unknown): Promise<void> {
  const uri = await chosenFile(argument, 'Send File as QR Codes');
  panel.send(await fileAt(uri), uri);
}

export async function inspectFile(panel: Panel, argument: unknown): Promise<void> {
  await panel.inspect(await fileOrigin(await chosenFile(argument, 'Inspect File')));
}

export async function inspectVariable(panel: Panel, argument: unknown): Promise<void> {
  await panel.inspect({ subject: await variableAt(argument) });
}

export async function inspectTerminalSelection(panel: Panel): Promise<void> {
  await panel.inspectText('Terminal', await terminalSelection());
}

export function sendSelection(panel: Panel): void {
  const { document, selections } = requireEditor();
  const texts = selections.map((selection) => document.getText(selection)).filter((text) => text !== '');
  if (texts.length === 0) throw new UserError('Select the text to send first.');
  panel.send({ name: 'selection.txt', bytes: textToBytes(texts.join('\n')) });
}

/** VS Code opens a binary file as text if it has no zeros, and puts U+FFFD in place of the bytes that it cannot read. */
function isText({ editor: { document, selection }, items: [{ text }] }: Targets): boolean {
  const start = selection.isEmpty ? document.getText(rangeOf(document, 0, 256)) : '';
  return document.isUntitled || !(text.includes('\ufffd') || (start.includes('\ufffd') && hasBinaryCharacters(start)));
}

/** Bytes that were passed, else a value in the editor, else the active file, else nothing yet. */
export async function inspect(panel: Panel, argument: unknown): Promise<void> {
  const given = argument as Partial<NamedBytes & { offset: number }> | undefined;
  if (given?.bytes instanceof Uint8Array)
    return panel.inspectBytes({ name: given.name ?? 'Bytes', bytes: given.bytes });
  const hasValue = given?.offset !== undefined || (await selectedTargets().then(isText, () => false));
  if (!hasValue) {
    const uri = activeFile();
    return uri ? panel.inspect(await fileOrigin(uri)) : panel.show('inspect');
  }
  const { targets, value } = await pointedValue(argument);
  return panel.inspect(
    await documentOrigin(value, new TrackedValue(targets.editor.document, targets.items[0], targets.version)),
  );
}
