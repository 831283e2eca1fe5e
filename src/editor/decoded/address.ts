import * as vscode from 'vscode';
import { SHOWN_SCHEME } from '../compare/shown-texts';
import { nameOf } from '../shared/files';

export const DECODED_SCHEME = 'decant-decoded';

/** What the URI of a decoded tab says. VS Code stores it and shows it, so it holds nothing of the content. */
export interface Address {
  source: vscode.Uri;
  /** Where the value stood when its tab was opened. A view of the whole source has none. */
  position?: vscode.Position;
  /** The first folder of the path, by which the manifest gives the tab its language. */
  folder: string;
  name: string;
}

/** @param copy Tells apart tabs whose values stood at the same place, one after the other. */
export function uriOf({ source, position, folder, name }: Address, copy: number): vscode.Uri {
  const place = position ? `${position.line + 1}:${position.character + 1}` : 'all';
  return vscode.Uri.from({
    scheme: DECODED_SCHEME,
    path: `/${folder}/${nameOf(source)}/${name}`,
    query: `${place}${copy > 1 ? `~${copy}` : ''}@${source.toString()}`,
  });
}

const QUERY = /^(?:all|(?<line>[1-9]\d*):(?<column>[1-9]\d*))(?:~\d+)?@(?<source>.+)$/;

export function addressOf(uri: vscode.Uri): Address | undefined {
  const parts = uri.scheme === DECODED_SCHEME ? QUERY.exec(uri.query)?.groups : undefined;
  if (!parts) return undefined;
  return {
    source: vscode.Uri.parse(parts.source),
    position: parts.line ? new vscode.Position(Number(parts.line) - 1, Number(parts.column) - 1) : undefined,
    folder: uri.path.split('/')[1],
    name: nameOf(uri),
  };
}

/** A decoded view or diff still says `kind: Secret`, but what stands under its `data` is no longer Base64. */
export function isDecodedView(uri: vscode.Uri): boolean {
  const address = addressOf(uri);
  return uri.scheme === SHOWN_SCHEME || (address !== undefined && address.position === undefined);
}
