import * as vscode from 'vscode';
import type { Entry, View } from '../../core/overview/view/view';

const MOST_MARKS = 2000;

/** Faint words after a line, which tell what will be encoded on saving from what is plain. */
export const MARKS: vscode.DecorationRenderOptions = {
  isWholeLine: true,
  after: { color: new vscode.ThemeColor('editorCodeLens.foreground'), fontStyle: 'italic', margin: '0 0 0 3ch' },
};

export function marksOf({ editable }: View, document: vscode.TextDocument): vscode.DecorationOptions[] {
  const byLine = new Map<number, Set<string>>();
  for (const entry of editable?.entries.filter(({ parts, staysEncoded }) => parts || staysEncoded) ?? []) {
    if (byLine.size === MOST_MARKS) break;
    const { line } = document.positionAt(entry.start);
    byLine.set(line, new Set([...(byLine.get(line) ?? []), ...labelsOf(entry)]));
  }
  return Array.from(byLine, ([line, labels]) => ({
    range: new vscode.Range(line, 0, line, 0),
    renderOptions: { after: { contentText: [...labels].join(', ') } },
  }));
}

function labelsOf({ parts }: Entry): string[] {
  if (!parts) return ['not decoded'];
  return parts.flatMap((part) => (typeof part === 'string' ? [] : part.layers.map(({ label }) => label).join(' › ')));
}
