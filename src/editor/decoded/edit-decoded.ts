import * as vscode from 'vscode';
import { bytesAt, cautionsFor } from '../../core/inspect/layered';
import { contentOf, describeContent } from '../../core/recognise/content';
import { explainUnrecognised } from '../../core/recognise/explain';
import { fitsAnEditor } from '../shared/documents';
import { UserError, warn } from '../shared/messages';
import { pointedValue } from '../shared/pointed-value';
import { formatOptions } from '../shared/settings';
import { refusalAt, type Targets } from '../shared/targets';
import { TrackedValue } from '../shared/tracked-value';
import { DecodedValue } from './decoded-value';
import type { DecodedFileSystem } from './file-system';
import { textToBytes } from '../../core/bytes/charsets';

export async function editDecoded(files: DecodedFileSystem, argument: unknown): Promise<void> {
  const { targets, value } = await pointedValue(argument);
  const options = await formatOptions();
  if (value.layers.length === 0) throw refusalAt(targets, 0, explainUnrecognised(targets.items[0].text, options));
  const bytes = bytesAt(value, value.layers.length);
  const content = contentOf(bytes);
  const { text, charset } = content;
  if (text === undefined || !fitsAnEditor(text)) {
    const what =
      text === undefined ? describeContent(content, bytes.length) : 'text with line ends that an editor would rewrite';
    throw new UserError(`This decodes to ${what}. The inspector can edit it byte by byte.`, {
      Inspect: () => vscode.commands.executeCommand('decant.inspect', argument),
    });
  }

  const uri = files.add(
    nameFor(targets, content.extension),
    new DecodedValue(new TrackedValue(targets), value, text, (edited) => textToBytes(edited, charset)),
  );
  const document = await vscode.workspace.openTextDocument(uri, { encoding: 'utf8' });
  await vscode.window.showTextDocument(document, { viewColumn: vscode.ViewColumn.Beside, preview: false });
  const cautions = cautionsFor(value, options);
  if (cautions.length > 0) warn(cautions.join(' '));
}

/** The value's key names the tab. A key such as `config.toml` also tells the language better than a guess. */
function nameFor({ editor, items: [{ range }] }: Targets, extension: string): string {
  const before = editor.document.getText(
    new vscode.Range(range.start.with(undefined, Math.max(0, range.start.character - 80)), range.start),
  );
  const key = /([\w.-]*\w)["']? ?[:=] ?["']?$/.exec(before)?.[1] ?? 'decoded';
  return /\w\.(?:json|ya?ml|toml|xml|ini|conf|cfg|properties|env|sh|py|js|sql|pem|txt)$/.test(key)
    ? key
    : `${key}.${extension}`;
}
