import * as vscode from 'vscode';
import { textToBytes } from '../../core/bytes/charsets';
import { crc32 } from '../../core/bytes/checksums';
import { safeFileName } from '../../core/file-names';
import { hexOf } from '../../core/wording';
import { background } from '../shared/background';
import { openSource, rangeOf } from '../shared/documents';
import { nameOf } from '../shared/files';
import { UserError } from '../shared/messages';
import { wholeValueAt } from '../shared/pointed-value';
import type { Target } from '../shared/targets';
import { OPENED_SCHEME, tabsAt } from './file-system';

/** Where an opened file came from. VS Code stores it with the tab, so it holds nothing decoded. */
export interface Origin {
  source: string;
  start: number;
  end: number;
  /** Of the text that stood there. */
  checksum: number;
  /** The index of an entry at each level. */
  entries: number[];
}

const checksumOf = (text: string): number => crc32(new TextEncoder().encode(text));

export function originOf(document: vscode.TextDocument, { range, text }: Target): Origin {
  const start = document.offsetAt(range.start);
  return { source: document.uri.toString(), start, end: start + text.length, checksum: checksumOf(text), entries: [] };
}

/** The same origin gives the same address, and so the same tab. */
export function uriOf(name: string, origin: Origin | undefined): vscode.Uri {
  const query = origin ? JSON.stringify(origin) : '';
  const id = hexOf(crc32(textToBytes(query || crypto.randomUUID())), 8);
  const folder = origin ? nameOf(vscode.Uri.parse(origin.source)) : 'Inspector';
  return vscode.Uri.from({ scheme: OPENED_SCHEME, path: `/${folder}/${id}/${safeFileName(name, 'decoded')}`, query });
}

export async function readAgain(uri: vscode.Uri): Promise<Uint8Array> {
  const query = uri.query.startsWith('{') ? uri.query : tabsAt(uri.path).at(0)?.uri.query;
  if (!query) throw new UserError(`${nameOf(uri)} was only held in memory. Open it again from its value.`);
  const { source, start, end, checksum, entries } = JSON.parse(query) as Origin;
  const document = await openSource({ uri: vscode.Uri.parse(source) });
  const range = rangeOf(document, start, end);
  if (checksumOf(document.getText(range)) !== checksum)
    throw new UserError(`Its value has changed or moved in ${nameOf(document.uri)}. Open it again from there.`);
  let value = await wholeValueAt(document, range);
  for (const index of entries) {
    const { bytes, content } = value;
    ({ value } = await background('Unpacking', Infinity).openEntry({ bytes, content }, index));
  }
  return value.bytes;
}
