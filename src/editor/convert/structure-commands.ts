import * as vscode from 'vscode';
import { formatById, structureById, structures } from '../../core/codecs/registry';
import { type NotationId, writableNotation } from '../../core/convert/notations';
import { sampleOf } from '../../core/convert/previews';
import { DecodeError } from '../../core/errors';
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
  // A key binding can answer either question. The context menu passes the document's address, which answers none.
  const { structure, to } = (argument ?? {}) as { structure?: string; to?: string };
  const editor = requireEditor();
  const selections = editor.selections.filter((selection) => !selection.isEmpty);
  const whole = new vscode.Range(0, 0, editor.document.lineCount, 0);
  const targets = targetsIn(editor, selections.length > 0 ? selections : [whole]);
  const id = await writableStructure(structure);

  const messages: Uint8Array[] = [];
  for (const [index, { text }] of targets.items.entries()) {
    const parsing = background('Encoding', text.length).parseNotation(id, text);
    messages.push(
      await parsing.catch((error: unknown) => {
        throw error instanceof DecodeError ? refusalAt(targets, index, error) : error;
      }),
    );
  }
  const { label } = structureById(id.structure);
  const choice = to === undefined ? await pickTarget(prompts, sampleOf(messages[0]), `Write JSON as ${label}`) : { to };
  const results = await Promise.all(messages.map((bytes) => writeChoice({ bytes, carried: {}, notes: [] }, choice)));
  await deliver(targets, results, {
    destination: selections.length > 0 ? 'replace' : 'newTab',
    done: `Wrote ${label} as ${formatById(choice.to).label}.`,
    format: choice.to,
  });
}

async function writableStructure(named: string | undefined): Promise<NotationId> {
  const ids = structures().flatMap((codec): NotationId[] => {
    const notation = writableNotation(codec);
    return notation ? [{ structure: codec.id, notation: notation.id }] : [];
  });
  if (named === undefined) {
    const items = ids.map((id) => ({ label: structureById(id.structure).label, choose: () => id }));
    return pick('Write JSON as Binary Message', 'The kind of message', items);
  }
  const id = ids.find(({ structure }) => structure === named);
  if (id) return id;
  throw new UserError(
    `"structure" of decant.writeStructure must be ${ids.map(({ structure }) => structure).join(' or ')}.`,
  );
}
