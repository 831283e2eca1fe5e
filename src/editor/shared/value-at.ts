import * as vscode from 'vscode';
import type { Options } from '../../core/codecs/codec';
import type { Analysis } from '../../core/recognise/analysis';
import { findAround, type Text } from '../../core/recognise/around';
import { secretLines } from '../../core/recognise/secrets';

export interface FoundValue {
  range: vscode.Range;
  analysis: Analysis;
}

/** How far above and below a value its `kind: Secret` is looked for. */
const SECRET_REACH = 2000;

export function rangeOf(document: vscode.TextDocument, start: number, end: number): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

export function textOf(document: vscode.TextDocument): Text {
  return {
    length: document.offsetAt(document.lineAt(document.lineCount - 1).range.end),
    slice: (start, end) => document.getText(rangeOf(document, start, end)),
  };
}

/** The sure value at a position. It reads only the text around it. */
export function valueAt(
  document: vscode.TextDocument,
  position: vscode.Position,
  formatOptions: Options,
): FoundValue | undefined {
  let isSecret: boolean | undefined;
  const finding = findAround(textOf(document), document.offsetAt(position), {
    formatOptions,
    isSecret: () => (isSecret ??= isUnderSecretData(document, position.line)),
  });
  return finding && { range: rangeOf(document, finding.start, finding.end), analysis: finding.analysis };
}

function isUnderSecretData(document: vscode.TextDocument, line: number): boolean {
  const first = Math.max(0, line - SECRET_REACH);
  const length = Math.min(document.lineCount, line + SECRET_REACH) - first;
  const lines = Array.from({ length }, (_, i) => document.lineAt(first + i).text.slice(0, 512));
  return lines.some((text) => text.includes('Secret')) && secretLines(lines).has(line - first);
}
