import * as vscode from 'vscode';
import { copyOf } from '../core/bytes/arrays';
import { textOrNothing } from '../core/bytes/charsets';
import type { Value } from '../core/codecs/model';
import { cautionsFor } from '../core/inspect/relayer';
import { siteOf } from '../editor/schemas/named-type';
import { typedValue } from '../editor/schemas/typed-value';
import { background } from '../editor/shared/background';
import { currentBytes, nameOf } from '../editor/shared/files';
import { answered, confirm, UserError } from '../editor/shared/messages';
import { wholeValueAt } from '../editor/shared/pointed-value';
import { formatOptions } from '../editor/shared/settings';
import { TrackedValue } from '../editor/shared/tracked-value';
import type { Subject } from './inspection';
import type { Store } from './inspector';
import type { Bookmark, NamedBytes } from './protocol';

// Where the inspector's values come from, and how they are found again after a reload.

export interface Origin {
  subject: Subject;
  /** For a value that stands in a document. */
  tracked?: TrackedValue;
}

export async function fileAt(uri: vscode.Uri): Promise<NamedBytes> {
  return { name: nameOf(uri), bytes: await currentBytes(uri) };
}

export async function subjectOf({ name, bytes }: NamedBytes, uri?: vscode.Uri): Promise<Subject> {
  const value = await background('Reading', bytes.length).valueOfBytes(copyOf(bytes));
  return { name, uri, place: uri && { uri }, value: uri ? await typedValue(value, { uri }) : value };
}

export async function fileOrigin(uri: vscode.Uri): Promise<Origin> {
  return { subject: await subjectOf(await fileAt(uri), uri) };
}

export async function documentOrigin(given: Value, tracked: TrackedValue): Promise<Origin> {
  const place = siteOf(tracked.document, tracked.range);
  const [{ uri }, value] = [place, await typedValue(given, place)];
  return { subject: { name: `${nameOf(uri)}, line ${tracked.range.start.line + 1}`, value, uri, place }, tracked };
}

export function bookmarkOf({ subject: { uri }, tracked }: Origin): Bookmark | undefined {
  const { start, end } = tracked?.range ?? {};
  return uri && { uri: uri.toString(), range: start && end && [start.line, start.character, end.line, end.character] };
}

/** Reads the value again from where it stood. */
export async function originAt(bookmark: Bookmark): Promise<Origin> {
  const uri = vscode.Uri.parse(bookmark.uri);
  if (!bookmark.range) return fileOrigin(uri);
  const document = await vscode.workspace.openTextDocument(uri);
  const range = new vscode.Range(...bookmark.range);
  if (!document.validateRange(range).isEqual(range)) throw new UserError(`${nameOf(uri)} has changed.`);

  const [text, { version }] = [document.getText(range), document];
  const value = await wholeValueAt(document, range);
  return documentOrigin(value, new TrackedValue(document, { range, text }, version));
}

export function documentStore(original: Value, tracked: TrackedValue): Store {
  let isAsked = false;
  return {
    verb: 'Write Back',
    async write(source) {
      const text = textOrNothing(source);
      if (text === undefined)
        throw new UserError('The value is binary now, which a document cannot hold. Save it as a file instead.');
      const cautions = isAsked ? [] : cautionsFor(original, await formatOptions());
      if (cautions.length > 0)
        await answered(vscode.window.showWarningMessage(cautions.join(' '), { modal: true }, 'Write Back'));
      await tracked.write(text);
      isAsked = true;
      confirm(`Wrote the value back to ${nameOf(tracked.document.uri)}.`);
    },
  };
}
