import * as vscode from 'vscode';
import { toBase64 } from '../../core/bytes/digits/base64';
import { notationsOf } from '../../core/codecs/codec';
import type { Credential } from '../../core/codecs/credential';
import { structureById } from '../../core/codecs/registry';
import { guessCautions } from '../../core/convert/message-types';
import { listLosses, notationById, type NotationId } from '../../core/convert/notations';
import { nameContent } from '../../core/describe/layers';
import { DecodeError } from '../../core/errors';
import { exportKeys, isKeyForm, KEY_FORMS, type KeyFormId } from '../../core/crypto/forms';
import { siteOf } from '../schemas/named-type';
import { typedValue } from '../schemas/typed-value';
import { background } from '../shared/background';
import { openInNewTab } from '../shared/documents';
import { saveAs } from '../shared/files';
import { asPlainText, confirm, UserError } from '../shared/messages';
import { encodedValue } from '../shared/pointed-value';
import { type Item, pick, section } from './pick';

/** Key bindings rely on the older commands to take a structure's only notation without asking. */
type Asking = 'among all' | 'among notations';
const OLDER_NOTATIONS = ['json', 'diagnostic'];

interface Printed {
  /** DER is no text. */
  content: string | Uint8Array;
  extension: string;
  /** "CBOR as JSON" */
  what: string;
  notes: string[];
}

export async function openStructure(argument: unknown, asks: Asking): Promise<void> {
  const { content, extension, what, notes } = await printPointed(argument, 'Open Structure As', asks);
  if (typeof content !== 'string') return void (await saveAs(content, `exported.${extension}`));
  const languages = await vscode.languages.getLanguages();
  await openInNewTab(`${content.trimEnd()}\n`, languages.includes(extension) ? extension : undefined);
  confirm(`Opened ${what}.`, notes);
}

export async function copyStructure(argument: unknown, asks: Asking): Promise<void> {
  const { content, what, notes } = await printPointed(argument, 'Copy Structure As', asks);
  await vscode.env.clipboard.writeText(typeof content === 'string' ? content : toBase64(content));
  confirm(`Copied ${what}${typeof content === 'string' ? '' : ', in Base64'}.`, notes);
}

/** A key binding can name the form, as `{ "as": "jwk" }`, and ask for a private key with `"private": true`. */
async function printPointed(argument: unknown, title: string, asks: Asking): Promise<Printed> {
  const { as: named, private: isPrivate } = (argument ?? {}) as { as?: unknown; private?: unknown };
  const { targets, value: untyped } = await encodedValue(argument);
  const value = await typedValue(untyped, siteOf(targets.editor.document, targets.items[0].range));
  const { bytes, content } = value;
  const work = background('Reading', bytes.length);
  const inspect = { Inspect: () => vscode.commands.executeCommand('decant.inspect', argument) };
  const [candidates, credentials] = [await work.printableStructures(bytes, content), await work.credentialsIn(untyped)];
  if (isKeyForm(named)) return printKeys(credentials, named, isPrivate === true);
  if (candidates.length + credentials.length === 0) {
    const what = nameContent(content, bytes.length);
    throw new UserError(`This decodes to ${what}, which is no binary structure that Decant can write out.`, inspect);
  }

  const print = async (id: NotationId): Promise<Printed> => {
    const { label, extension } = notationById(id);
    const what = `${structureById(id.structure).label} as ${label}`;
    const { text, losses } = await work.printNotation(id, bytes).catch((error: unknown) => {
      throw error instanceof DecodeError
        ? new UserError(`Cannot write this ${what}. ${error.message}`, inspect)
        : error;
    });
    const notes = [...guessCautions(id.typing), ...(losses.length > 0 ? [`Note that ${listLosses(losses)}.`] : [])];
    return { content: text, extension, what, notes };
  };
  const notations = candidates.flatMap(({ structure, summary, typing }) =>
    notationsOf(structureById(structure), typing).map(({ id, label }) => ({
      id,
      label: label[0].toUpperCase() + label.slice(1),
      description: asPlainText(summary),
      choose: () => print({ structure, notation: id, typing }),
    })),
  );
  const items = [...notations, ...keyItems(credentials)];
  // A reading that may be chance is for the user to confirm, even if it is the only one.
  const isSure = candidates.at(0)?.isSure ?? true;
  const offered = asks === 'among all' ? items : notations.filter(({ id }) => OLDER_NOTATIONS.includes(id));
  const only = isSure && offered.length === 1 ? notations.find((item) => item === offered[0]) : undefined;
  const chosen = notations.find(({ id }) => id === named) ?? only;
  return (
    chosen?.choose() ?? pick(title, isSure ? 'Write it out as' : 'These few bytes could be chance. Read them as', items)
  );
}

function printKeys(credentials: readonly Credential[], form: KeyFormId, isPrivate: boolean): Printed {
  const { label, extension } = KEY_FORMS[form];
  const isHalf = !isPrivate && credentials.every(({ kind }) => kind === 'private key');
  const subject = isPrivate ? 'the private key' : isHalf ? 'the public key' : 'it';
  return { content: exportKeys(credentials, form, isPrivate), extension, what: `${subject} as ${label}`, notes: [] };
}

function keyItems(credentials: readonly Credential[]): Item<Printed>[] {
  const itemsFor = (isPrivate: boolean): Item<Printed>[] =>
    (Object.keys(KEY_FORMS) as KeyFormId[]).map((form) => ({
      label: isPrivate ? `Private key as ${KEY_FORMS[form].label}` : KEY_FORMS[form].label,
      choose: () => printKeys(credentials, form, isPrivate),
    }));
  const hasPrivate = credentials.some(({ kind }) => kind === 'private key');
  return [
    ...section(hasPrivate ? 'the public part' : 'for another tool', credentials.length > 0 ? itemsFor(false) : []),
    ...section('secret', hasPrivate ? itemsFor(true) : []),
  ];
}
