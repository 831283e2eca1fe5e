import * as vscode from 'vscode';
import { limits } from '../../core/limits';
import type { Listed } from '../../core/overview/listing';
import { oneLine } from '../../core/wording';
import { isDecodedView } from '../decoded/address';
import { quietly } from '../shared/background';
import { textOf } from '../shared/documents';
import { confirm, warn } from '../shared/messages';
import { listOptions, showsInlineValues } from './settings';

const HINT_LENGTH = 40;
const MOST_HINTS = 1000;
/** How far around the screen a document is read: as far as the Secret that a value is in may reach. */
const REACH = limits.parsedManifestLength;

/** One request at a time, so that those which typing has outdated are never worked on. */
let lastTurn: Promise<unknown> = Promise.resolve();

export async function toggleInlineValues(): Promise<void> {
  const settings = vscode.workspace.getConfiguration('decant');
  const isOn = !showsInlineValues();
  await settings.update('inlineValues.enabled', isOn || undefined, vscode.ConfigurationTarget.Global);
  const editorSettings = vscode.workspace.getConfiguration('editor', vscode.window.activeTextEditor?.document);
  if (!isOn || ![false, 'off'].includes(editorSettings.get('inlayHints.enabled')!)) {
    return confirm(`Inline values are ${isOn ? 'on' : 'off'}.`);
  }
  warn('Inline values are inlay hints, and your settings turn those off.', {
    'Open Setting': () => vscode.commands.executeCommand('workbench.action.openSettings', 'editor.inlayHints.enabled'),
  });
}

export function provideInlayHints(
  document: vscode.TextDocument,
  range: vscode.Range,
  token: vscode.CancellationToken,
): Promise<vscode.InlayHint[]> {
  const turn = lastTurn.then(() =>
    token.isCancellationRequested || isDecodedView(document.uri) ? [] : hintsIn(document, range),
  );
  lastTurn = Promise.allSettled([turn]);
  return turn;
}

async function hintsIn(document: vscode.TextDocument, range: vscode.Range): Promise<vscode.InlayHint[]> {
  const options = await listOptions(document.uri);
  const whole = textOf(document);
  const [first, last] = [document.offsetAt(range.start), document.offsetAt(range.end)];
  const [base, end] = [Math.max(0, first - REACH), Math.min(whole.length, last + REACH)];
  const within = { start: first - base, end: last - base };
  const { values } = await quietly(Infinity).listValues(whole.slice(base, end), {
    ...options,
    within,
    most: MOST_HINTS,
  });
  const isWhole = (value: Listed): boolean =>
    (value.start > 0 || base === 0) && (base + value.end < end || end === whole.length);
  return values
    .filter((value) => !value.isBroken && isWhole(value))
    .map((value) => hintFor(value, document.positionAt(base + value.start)));
}

/** It stands before its value, whose end may be far off the screen. */
function hintFor({ isAnswered, summary, layers, text }: Listed, start: vscode.Position): vscode.InlayHint {
  const label = text && !isAnswered ? oneLine(text, HINT_LENGTH) : summary;
  return Object.assign(new vscode.InlayHint(start, label), { paddingRight: true, tooltip: `${layers} · ${summary}` });
}
