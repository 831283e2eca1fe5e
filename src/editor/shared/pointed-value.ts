import * as vscode from 'vscode';
import type { Options, Value } from '../../core/codecs/model';
import { couldBeMessage } from '../../core/convert/message-types';
import { limits } from '../../core/limits';
import { keyBefore } from '../../core/recognise/around';
import { analyse } from '../../core/recognise/detect';
import { explainUnrecognised } from '../../core/recognise/refusal';
import { NO_TYPE } from '../schemas/choices';
import { mayNameType, namedType, siteOf } from '../schemas/named-type';
import { background } from './background';
import { textOf } from './documents';
import { UserError } from './messages';
import { formatOptions } from './settings';
import { refusalAt, selectedTargets, type Targets, targetsIn, tokenAt } from './targets';
import { type FoundValue, hoveredValue, valueAt } from './value-at';

/** How a hover link or a code action names its value. It holds no decoded data. */
export interface Pointer {
  uri: string;
  version: number;
  offset: number;
}

export interface PointedValue {
  /** Exactly one target. */
  targets: Targets;
  value: Value;
}

export function pointerTo(document: vscode.TextDocument, position: vscode.Position): Pointer {
  return { uri: document.uri.toString(), version: document.version, offset: document.offsetAt(position) };
}

/** The value that a link points at; without one, the first selection or the value under the cursor. */
export async function pointedValue(argument: unknown): Promise<PointedValue> {
  const all = isPointer(argument) ? await followPointer(argument) : await selectedTargets();
  const targets = { ...all, items: all.items.slice(0, 1) };
  return { targets, value: await wholeValueAt(targets.editor.document, targets.items[0].range) };
}

/** The same, but text that is in no format is refused, with the reason. */
export async function encodedValue(argument: unknown): Promise<PointedValue> {
  const { targets, value } = await pointedValue(argument);
  if (value.layers.length > 0) return { targets, value };
  throw refusalAt(targets, 0, explainUnrecognised(targets.items[0].text, await formatOptions()));
}

export async function wholeValueAt(document: vscode.TextDocument, range: vscode.Range): Promise<Value> {
  const options = await formatOptions();
  const text = document.getText(range);
  // In place, a value has its context, such as being in a Secret. But there it is inflated only in part.
  const found = valueAt(document, range.start, options);
  const value = found?.range.isEqual(range) ? found.value : undefined;
  if (value && !value.layers.some(({ cut }) => cut)) return value;
  const whole = await background('Reading', value ? Infinity : text.length).valueOfText(text, options);
  const start = document.offsetAt(range.start);
  return { ...whole, key: keyBefore(textOf(document), start) };
}

/** What a hover is about: a value that speaks for itself, or a short message whose type is named for it. */
export function hoverTarget(
  document: vscode.TextDocument,
  position: vscode.Position,
  options: Options,
): (FoundValue & { isOnlyNamed?: true }) | undefined {
  const found = hoveredValue(document, position, options);
  if (found || !mayNameType(document, position.line)) return found;
  const range = tokenAt(document, position);
  const named = range && namedType(siteOf(document, range));
  if (!named?.isSpecific || named.name === NO_TYPE) return undefined;
  const value = analyse(document.getText(range), options, limits.hoverInflatedBytes).at(0);
  return value && couldBeMessage(value) ? { range: range!, value, isOnlyNamed: true } : undefined;
}

function isPointer(argument: unknown): argument is Pointer {
  return typeof (argument as Partial<Pointer> | undefined)?.offset === 'number';
}

async function followPointer({ uri, version, offset }: Pointer): Promise<Targets> {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editor = [activeTextEditor, ...visibleTextEditors].find(
    (candidate) => candidate?.document.uri.toString() === uri,
  );
  const options = await formatOptions();
  const found =
    editor?.document.version === version && hoverTarget(editor.document, editor.document.positionAt(offset), options);
  if (!found) throw new UserError('The document has changed since that hover. Hover over the value again.');
  return targetsIn(editor, [found.range]);
}
