import * as vscode from 'vscode';
import { textToBytes } from '../../core/bytes/charsets';
import { structureById } from '../../core/codecs/registry';
import { type Candidate, parseNotation, writableNotation } from '../../core/convert/notations';
import { bytesAt, cautionsFor } from '../../core/inspect/layered';
import { contentOf, describeContent } from '../../core/recognise/content';
import { explainUnrecognised } from '../../core/recognise/refusal';
import { background } from '../shared/background';
import { fitsAnEditor } from '../shared/documents';
import { UserError, warn } from '../shared/messages';
import { pointedValue } from '../shared/pointed-value';
import { formatOptions } from '../shared/settings';
import { refusalAt, type Targets } from '../shared/targets';
import { TrackedValue } from '../shared/tracked-value';
import { DecodedValue } from './decoded-value';
import type { DecodedFileSystem } from './file-system';

/** Some bytes as text that gives them back. */
interface Editable {
  text: string;
  extension: string;
  toBytes: (text: string) => Uint8Array;
  cautions: string[];
}

export async function editDecoded(files: DecodedFileSystem, argument: unknown): Promise<void> {
  const { targets, value } = await pointedValue(argument);
  const options = await formatOptions();
  if (value.layers.length === 0) throw refusalAt(targets, 0, explainUnrecognised(targets.items[0].text, options));
  const editable = await editableOf(bytesAt(value, value.layers.length), argument);
  const uri = files.add(
    nameFor(targets, editable.extension),
    new DecodedValue(new TrackedValue(targets), value, editable.text, editable.toBytes),
  );
  const document = await vscode.workspace.openTextDocument(uri, { encoding: 'utf8' });
  await vscode.window.showTextDocument(document, { viewColumn: vscode.ViewColumn.Beside, preview: false });
  const cautions = [...editable.cautions, ...cautionsFor(value, options)];
  if (cautions.length > 0) warn(cautions.join(' '));
}

async function editableOf(bytes: Uint8Array, argument: unknown): Promise<Editable> {
  const content = contentOf(bytes);
  const { text, charset, extension } = content;
  if (text !== undefined && fitsAnEditor(text)) {
    return { text, extension, toBytes: (edited) => textToBytes(edited, charset), cautions: [] };
  }

  const candidates =
    text === undefined && !content.fileType ? await background('Reading', bytes.length).printableStructures(bytes) : [];
  const found = candidates.find(({ hasParts, isSure }) => isSure || hasParts);
  const outcome = found && (await editableStructure(found, bytes));
  if (typeof outcome === 'object') return outcome;

  const what =
    text === undefined ? describeContent(content, bytes.length) : 'text with line ends that an editor would rewrite';
  const why = found?.isSure ? ` ${outcome}` : '';
  const run = (command: string) => () => vscode.commands.executeCommand(command, argument);
  throw new UserError(`This decodes to ${what}.${why} The inspector can edit it byte by byte.`, {
    Inspect: run('decant.inspect'),
    ...(found?.isSure && { 'Open a Copy As…': run('decant.openStructure') }),
  });
}

/** Or a sentence on why it is not. */
async function editableStructure({ structure, isSure }: Candidate, bytes: Uint8Array): Promise<Editable | string> {
  const codec = structureById(structure);
  const notation = writableNotation(codec);
  if (!notation) return 'Decant cannot write that from text.';
  const id = { structure, notation: notation.id };
  const outcome = await background('Reading', bytes.length).editableText(id, bytes);
  if ('obstacle' in outcome) return outcome.obstacle;
  return {
    text: `${outcome.text}\n`,
    extension: notation.extension,
    toBytes: (edited) => parseNotation(id, edited, bytes),
    cautions: isSure ? [] : [`This was read as ${codec.label}, though so few bytes could be chance.`],
  };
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
