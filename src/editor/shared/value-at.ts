import * as vscode from 'vscode';
import type { Options, Value } from '../../core/codecs/model';
import type { Declared, Demand } from '../../core/codecs/recognition';
import { limits } from '../../core/limits';
import { findAround } from '../../core/recognise/around';
import { analyse } from '../../core/recognise/detect';
import { Rank } from '../../core/recognise/ranking';
import { declaredIn } from '../../core/recognise/scan';
import type { Candidate } from '../../core/recognise/words';
import { isDecodedView } from '../decoded/address';
import { rangeOf, textOf } from './documents';

export interface FoundValue {
  range: vscode.Range;
  value: Value;
  /** What its place demands, if anything. */
  demand?: Demand;
}

type Declarations = (Candidate & Declared)[];

const LONGEST_SELECTION = 2 ** 16;

const declarations = new WeakMap<vscode.TextDocument, { version: number; start: number; spans: Declarations }>();

/** The sure value at a position. It reads only the text around it. */
export function valueAt(
  document: vscode.TextDocument,
  position: vscode.Position,
  formatOptions: Options,
): FoundValue | undefined {
  const offset = document.offsetAt(position);
  const declared = declaredAround(document, offset);
  const finding = findAround(textOf(document), offset, { formatOptions, declared });
  if (!finding) return undefined;
  const { start, end, value } = finding;
  const demand = declared.find((span) => span.start === start && span.end === end)?.demand;
  return { range: rangeOf(document, start, end), value, demand };
}

/** The same, or else what is selected there, if that is beyond doubt: a digest is named only when it is asked about. */
export function hoveredValue(
  document: vscode.TextDocument,
  position: vscode.Position,
  formatOptions: Options,
): FoundValue | undefined {
  const found = valueAt(document, position, formatOptions);
  const selections = vscode.window.visibleTextEditors.flatMap((editor) =>
    editor.document === document ? editor.selections : [],
  );
  const range = selections.find((selection) => !selection.isEmpty && selection.contains(position));
  if (found || !range || document.offsetAt(range.end) - document.offsetAt(range.start) > LONGEST_SELECTION)
    return found;
  const value = analyse(document.getText(range), formatOptions, limits.hoverInflatedBytes).at(0);
  return value && value.rank >= Rank.proof ? { range, value } : undefined;
}

/** The part of a document that is read to learn what it declares about that offset. */
export function contextOf(document: vscode.TextDocument, offset: number): { start: number; end: number } {
  // In a decoded view, what a Secret declares to be Base64 is so no longer.
  if (isDecodedView(document.uri)) return { start: 0, end: 0 };
  const reach = limits.parsedManifestLength;
  const start = Math.max(0, reach * (Math.floor(offset / reach) - 1));
  return { start, end: Math.min(textOf(document).length, start + 3 * reach) };
}

/** The pointer moves often, and the document seldom changes meanwhile. */
function declaredAround(document: vscode.TextDocument, offset: number): Declarations {
  const { start, end } = contextOf(document, offset);
  const known = declarations.get(document);
  if (known?.version === document.version && known.start === start) return known.spans;
  const spans = declaredIn(textOf(document).slice(start, end)).map((span) => ({
    ...span,
    start: start + span.start,
    end: start + span.end,
  }));
  declarations.set(document, { version: document.version, start, spans });
  return spans;
}
