import * as vscode from 'vscode';
import { bytesToText } from '../../core/bytes/charsets';
import { toHex } from '../../core/bytes/digits/hex';
import { text as plainText } from '../../core/codecs/text/text';
import { deliver } from '../convert/deliver';
import { demandedText, moveToPlain, placesOf } from '../convert/demands';
import { openInNewTab } from '../shared/documents';
import { readFile } from '../shared/files';
import { UserError } from '../shared/messages';
import { pointedValue } from '../shared/pointed-value';

/** For the walkthrough. It is a copy, so that the user can edit it. */
export async function openSample(extensionUri: vscode.Uri): Promise<void> {
  const sample = await readFile(vscode.Uri.joinPath(extensionUri, 'media', 'walkthrough', 'sample.yaml'));
  await openInNewTab(bytesToText(sample), 'yaml');
}

export async function deliverDecoded(argument: unknown, destination: 'clipboard' | 'replace'): Promise<void> {
  const { targets, value } = await pointedValue(argument);
  const { bytes, content } = value;
  const { text } = content;
  // A clipboard holds no binary, and the hover showed it as hex anyway.
  const asHex = destination === 'clipboard' && text === undefined;
  const result = { bytes, text: asHex ? toHex(bytes) : text, carried: {}, notes: [] };
  await deliver(targets, [result], {
    destination,
    done: asHex ? 'Decoded to hex.' : 'Decoded.',
    format: asHex ? undefined : plainText.id,
  });
}

/** Only the demanded layer comes off, so that the resource still holds the same bytes. */
export async function moveToPlainKey(argument: unknown): Promise<void> {
  const { targets, value } = await pointedValue(argument);
  const [place] = placesOf(targets);
  if (!place) throw new UserError("Put the cursor in a value under a Secret's data or a ConfigMap's binaryData.");
  const text = demandedText(value.layers, place.demand);
  if (text === undefined)
    throw new UserError(`${place.demand.plainKey} takes only UTF-8 text, and this value does not decode to that.`);
  const { document } = targets.editor;
  const moves = [{ offset: place.start, text, demand: place.demand }];
  await moveToPlain(document, { before: document.getText(), version: targets.version }, moves);
}
