import * as vscode from 'vscode';
import { formatById, structureById, structures } from '../../core/codecs/registry';
import { listLosses, notationById, type NotationId, writableNotation } from '../../core/convert/notations';
import { sampleOf } from '../../core/convert/previews';
import { nameContent } from '../../core/describe/layers';
import { DecodeError } from '../../core/errors';
import { background } from '../shared/background';
import { openInNewTab } from '../shared/documents';
import { asPlainText, confirm, UserError } from '../shared/messages';
import { encodedValue } from '../shared/pointed-value';
import { refusalAt, requireEditor, targetsIn } from '../shared/targets';
import { deliver } from './deliver';
import type { OptionPrompts } from './option-prompts';
import { type Item, pick } from './pick';
import { pickTarget } from './target-picker';
import { writeChoice } from './write-choice';

interface Printed {
  text: string;
  extension: string;
  /** "CBOR as JSON" */
  what: string;
  notes: string[];
}

export async function openStructure(argument: unknown): Promise<void> {
  const { text, extension, what, notes } = await printPointed(argument, 'Open Structure As');
  const languages = await vscode.languages.getLanguages();
  await openInNewTab(`${text}\n`, languages.includes(extension) ? extension : undefined);
  confirm(`Opened ${what}.`, notes);
}

export async function copyStructure(argument: unknown): Promise<void> {
  const { text, what, notes } = await printPointed(argument, 'Copy Structure As');
  await vscode.env.clipboard.writeText(text);
  confirm(`Copied ${what}.`, notes);
}

async function printPointed(argument: unknown, title: string): Promise<Printed> {
  const { value } = await encodedValue(argument);
  const { bytes, content } = value;
  const work = background('Reading', bytes.length);
  const inspect = { Inspect: () => vscode.commands.executeCommand('decant.inspect', argument) };
  const candidates = await work.printableStructures(bytes);
  if (candidates.length === 0) {
    const what = nameContent(content, bytes.length);
    throw new UserError(`This decodes to ${what}, which is no binary structure that Decant can write out.`, inspect);
  }

  const items = candidates.flatMap(({ structure, summary }) =>
    structureById(structure).notations!.map(({ id, label }): Item<NotationId> => ({
      label: label[0].toUpperCase() + label.slice(1),
      description: asPlainText(summary),
      choose: () => ({ structure, notation: id }),
    })),
  );
  // A reading that may be chance is for the user to confirm, even if it is the only one.
  const [{ isSure }] = candidates;
  const placeholder = isSure ? 'Write it out as' : 'These few bytes could be chance. Read them as';
  const id = await (isSure && items.length === 1 ? items[0].choose!(false) : pick(title, placeholder, items));
  const { label, extension } = notationById(id);
  const what = `${structureById(id.structure).label} as ${label}`;
  const { text, losses } = await work.printNotation(id, bytes).catch((error: unknown) => {
    throw error instanceof DecodeError ? new UserError(`Cannot write this ${what}. ${error.message}`, inspect) : error;
  });
  return { text, extension, what, notes: losses.length > 0 ? [`Note that ${listLosses(losses)}.`] : [] };
}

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
