import * as vscode from 'vscode';
import { bytesToText, type Charset, textToBytes } from '../../core/bytes/charsets';
import type { Value } from '../../core/codecs/model';
import { structureById } from '../../core/codecs/registry';
import { guessCautions } from '../../core/convert/message-types';
import {
  type NotationId,
  parseNotation,
  type PrintableStructure,
  writableNotation,
} from '../../core/convert/notations';
import { nameContent } from '../../core/describe/layers';
import { contentOf } from '../../core/recognise/content';
import { background } from '../shared/background';
import { fitsAnEditor } from '../shared/documents';
import { UserError } from '../shared/messages';

/** How the bytes of a value are shown as text: as the text that they are, or in a structure's notation. */
export type Form = { charset: Charset | undefined } | { notation: NotationId };

/** Some bytes as text that gives them back. */
export interface Editable {
  form: Form;
  text: string;
  extension: string;
  cautions: string[];
}

export async function textIn(form: Form, bytes: Uint8Array): Promise<string> {
  if (!('notation' in form)) return bytesToText(bytes, form.charset);
  return `${(await background('Reading', bytes.length).printNotation(form.notation, bytes)).text}\n`;
}

export function bytesFrom(form: Form, text: string, original: Uint8Array): Uint8Array {
  return 'notation' in form ? parseNotation(form.notation, text, original) : textToBytes(text, form.charset);
}

/** @param argument Names the value to the commands that a refusal offers. */
export async function editableOf({ bytes, content: known }: Value, argument: unknown): Promise<Editable> {
  const content = known.typing ? known : contentOf(bytes);
  const { text, charset, extension } = content;
  if (text !== undefined && fitsAnEditor(text)) {
    return { form: { charset }, text, extension, cautions: [] };
  }

  const candidates =
    text === undefined && !content.fileType
      ? await background('Reading', bytes.length).printableStructures(bytes, content)
      : [];
  const found = candidates.find(({ hasParts, isSure }) => isSure || hasParts);
  const outcome = found && (await editableStructure(found, bytes));
  if (typeof outcome === 'object') return outcome;

  const what =
    text === undefined ? nameContent(content, bytes.length) : 'text with line ends that an editor would rewrite';
  const why = found?.isSure ? ` ${outcome}` : '';
  const run = (command: string) => () => vscode.commands.executeCommand(command, argument);
  throw new UserError(`This decodes to ${what}.${why} The inspector can edit it byte by byte.`, {
    Inspect: run('decant.inspect'),
    ...(content.fileType && { Open: run('decant.openDecoded'), 'Replace with File…': run('decant.replaceWithFile') }),
    ...(found?.isSure && { 'Open a Copy As…': run('decant.openStructure') }),
  });
}

/** Or a sentence on why it is not. */
async function editableStructure(
  { structure, isSure, typing }: PrintableStructure,
  bytes: Uint8Array,
): Promise<Editable | string> {
  const codec = structureById(structure);
  const notation = writableNotation(codec, typing);
  if (!notation) return `Decant cannot write that from text${codec.typedNotations ? ' without its type' : ''}.`;
  const id = { structure, notation: notation.id, typing };
  const outcome = await background('Reading', bytes.length).editableText(id, bytes);
  if ('obstacle' in outcome) return outcome.obstacle;
  return {
    form: { notation: id },
    text: `${outcome.text}\n`,
    extension: notation.extension,
    cautions: isSure
      ? guessCautions(typing)
      : [`This was read as ${codec.label}, though so few bytes could be chance.`],
  };
}
