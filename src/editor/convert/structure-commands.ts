import * as vscode from 'vscode';
import type { StructureCodec } from '../../core/codecs/codec';
import { formatById, structures } from '../../core/codecs/registry';
import { writableNotation } from '../../core/convert/notations';
import { sampleOf } from '../../core/convert/previews';
import { DecodeError } from '../../core/errors';
import { pickTypeForJson, typingNamed } from '../schemas/type-picker';
import { background } from '../shared/background';
import { UserError } from '../shared/messages';
import { refusalAt, requireEditor, targetsIn } from '../shared/targets';
import { deliver } from './deliver';
import type { OptionPrompts } from './option-prompts';
import { pick } from './pick';
import { pickTarget } from './target-picker';
import { writeChoice } from './write-choice';

/** Replaces each selection. With none, it takes the whole document, and the result goes to a new tab. */
export async function writeStructure(prompts: OptionPrompts, argument: unknown): Promise<void> {
  // A key binding can answer any question. The context menu passes the document's address, which answers none.
  const { structure, type, to } = (argument ?? {}) as { structure?: string; type?: string; to?: string };
  const editor = requireEditor();
  const selections = editor.selections.filter((selection) => !selection.isEmpty);
  const whole = new vscode.Range(0, 0, editor.document.lineCount, 0);
  const targets = targetsIn(editor, selections.length > 0 ? selections : [whole]);
  const refusingAt =
    (index: number) =>
    (error: unknown): never => {
      throw error instanceof DecodeError ? refusalAt(targets, index, error) : error;
    };
  const codec = await writableStructure(structure);
  const typing = !codec.typedNotations
    ? undefined
    : type === undefined
      ? await pickTypeForJson(targets.items[0].text).catch(refusingAt(0))
      : await typingNamed(String(type));
  const id = { structure: codec.id, notation: writableNotation(codec, typing)!.id, typing };

  const messages: Uint8Array[] = [];
  for (const [index, { text }] of targets.items.entries())
    messages.push(await background('Encoding', text.length).parseNotation(id, text).catch(refusingAt(index)));
  const { label } = codec;
  const choice = to === undefined ? await pickTarget(prompts, sampleOf(messages[0]), `Write JSON as ${label}`) : { to };
  const results = await Promise.all(messages.map((bytes) => writeChoice({ bytes, carried: {}, notes: [] }, choice)));
  await deliver(targets, results, {
    destination: selections.length > 0 ? 'replace' : 'newTab',
    done: `Wrote ${label} as ${formatById(choice.to).label}.`,
    format: choice.to,
  });
}

async function writableStructure(named: string | undefined): Promise<StructureCodec> {
  const codecs = structures().filter((codec) => writableNotation(codec) ?? codec.typedNotations);
  if (named === undefined) {
    const items = codecs.map((codec) => ({ label: codec.label, choose: () => codec }));
    return pick('Write JSON As', 'The kind of message', items);
  }
  const codec = codecs.find(({ id }) => id === named);
  if (codec) return codec;
  throw new UserError(`"structure" of decant.writeStructure must be ${codecs.map(({ id }) => id).join(' or ')}.`);
}
