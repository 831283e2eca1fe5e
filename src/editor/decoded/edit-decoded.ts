import * as vscode from 'vscode';
import type { Value } from '../../core/codecs/model';
import { hasOwnTypes } from '../../core/codecs/structure/protobuf/schema/files';
import { asMessage, isMessage } from '../../core/convert/message-types';
import { cautionsFor } from '../../core/inspect/relayer';
import { keyBefore } from '../../core/recognise/around';
import { type Site, siteOf } from '../schemas/named-type';
import { pickType, typingNamed } from '../schemas/type-picker';
import { typedValue } from '../schemas/typed-value';
import { awaitedSchema } from '../schemas/workspace-schema';
import { background } from '../shared/background';
import { openSource, textOf } from '../shared/documents';
import { inform, warn } from '../shared/messages';
import { encodedValue, wholeValueAt } from '../shared/pointed-value';
import { whyReadOnly } from '../shared/read-only';
import { formatOptions } from '../shared/settings';
import { rangeUnder } from '../shared/targets';
import { TrackedValue, valueIsGone } from '../shared/tracked-value';
import type { Address } from './address';
import { checksumOf, DecodedValue, type ValueBookmark } from './decoded-value';
import { editableOf, type Form, textIn } from './editable';
import { isKnownExtension, languageFor } from './languages';
import type { DecodedTabs } from './tabs';

export async function editDecoded(tabs: DecodedTabs, argument: unknown): Promise<void> {
  const { targets, value } = await encodedValue(argument);
  const [{ document }, [target]] = [targets.editor, targets.items];
  const options = await formatOptions();
  const editable = await editableOf(await typedForEditing(value, siteOf(document, target.range)), argument);
  const obstacle = await whyReadOnly(document);

  const key = keyAt(document, target.range.start);
  // A key such as `config.toml` tells the language better than a guess.
  const name = isKnownExtension(extensionOf(key)) ? key : `${key}.${editable.extension}`;
  const { folder } = languageFor(extensionOf(name));
  const tracked = new TrackedValue(document, target, targets.version);
  const tab = new DecodedValue(tracked, value, { ...editable, extension: extensionOf(name) }, obstacle);
  await tabs.show({ source: document.uri, position: target.range.start, folder, name }, tab);
  const cautions = [...editable.cautions, ...cautionsFor(value, options)];
  if (obstacle) inform([`${name} is read-only.`, obstacle, ...editable.cautions].join(' '));
  else if (cautions.length > 0) warn(cautions.join(' '));
}

/** The tab of a value, after a reload. One that had been closed has no bookmark, and goes by its address. */
export async function reopenValue(address: Address, bookmark?: ValueBookmark): Promise<DecodedValue> {
  const options = await formatOptions();
  const document = await openSource({ uri: address.source });
  const obstacle = await whyReadOnly(document);
  const tracked = bookmark ? TrackedValue.from(document, bookmark) : await trackedAt(document, address);
  try {
    const encoded = document.getText(tracked.range);
    // What was saved since the tab opened may be too short to be recognised again.
    const value = bookmark
      ? await background('Reading', encoded.length).peelAll(encoded, bookmark.layers, options)
      : await wholeValueAt(document, tracked.range);
    if (value.layers.length === 0) throw valueIsGone(address.source);
    const kept = bookmark && (await formOf(bookmark));
    const { form, text } = kept
      ? { form: kept, text: await textIn(kept, value.bytes) }
      : await editableOf(await typedValue(value, siteOf(document, tracked.range)), undefined);
    if (bookmark?.typed && bookmark.typed.checksum !== checksumOf(text))
      warn(
        `The schema of ${address.name} has changed. If the tab has unsaved edits, saving drops the fields that it lacks.`,
      );
    return new DecodedValue(tracked, value, { form, text, extension: extensionOf(address.name) }, obstacle);
  } catch (error) {
    tracked.dispose();
    throw error;
  }
}

/** A message can be edited only by its type, so that is asked for where the workspace has any. */
async function typedForEditing(given: Value, site: Site): Promise<Value> {
  const value = await typedValue(given, site);
  if (value.content.typing || !isMessage(value) || !hasOwnTypes(await awaitedSchema())) return value;
  const typing = await pickType(value, site);
  return typing ? asMessage(value, typing) : value;
}

async function formOf({ form, typed }: ValueBookmark): Promise<Form> {
  if (!typed || !('notation' in form)) return form;
  return { notation: { ...form.notation, typing: await typingNamed(typed.type) } };
}

async function trackedAt(document: vscode.TextDocument, { source, position, name }: Address): Promise<TrackedValue> {
  const range = rangeUnder(document, position!, await formatOptions());
  const key = keyAt(document, position!);
  if (!range?.start.isEqual(position!) || !`${name}.`.startsWith(`${key}.`)) throw valueIsGone(source);
  return new TrackedValue(document, { range, text: document.getText(range) }, document.version);
}

function keyAt(document: vscode.TextDocument, start: vscode.Position): string {
  return keyBefore(textOf(document), document.offsetAt(start)) ?? 'decoded';
}

const extensionOf = (name: string): string => /\.(\w+)$/.exec(name)?.[1] ?? '';
