import * as vscode from 'vscode';
import { SHOWN_SCHEME } from './shown-texts';

/** The old and the new side. One is missing for a file that was added or deleted. */
export type Sources = readonly [vscode.Uri | undefined, vscode.Uri | undefined];

/** Through the manifest, its folder gives it a language in which a diff ignores no white space. */
function shownUri(name: string, query: unknown): vscode.Uri {
  const path = `/Decoded Read-Only/${name} (decoded)`;
  return vscode.Uri.from({ scheme: SHOWN_SCHEME, path, query: JSON.stringify(query) });
}

/** Each names both sources, since a side is decoded with the other in view. */
export function urisOfSides(name: string, sources: Sources): vscode.Uri[] {
  return sources.map((_, side) => shownUri(name, { side, sources: sources.map((uri) => uri?.toString()) }));
}

/** For text that has no address to be read from again. */
export const passingUri = (name: string): vscode.Uri => shownUri(name, { id: crypto.randomUUID() });

export function sideAt({ query }: vscode.Uri): { side: number; sources: Sources } | undefined {
  const { side, sources } = JSON.parse(query) as { side: number; sources?: (string | null)[] };
  const [before, after] = (sources ?? []).map((source) => (source === null ? undefined : vscode.Uri.parse(source)));
  return sources && { side, sources: [before, after] };
}
