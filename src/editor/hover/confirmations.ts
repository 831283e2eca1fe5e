import type * as vscode from 'vscode';
import { quietly } from '../shared/background';
import { textOf } from '../shared/documents';

/** A key and its certificate stand within this of each other, and so little is checked without a worker. */
const REACH = 12 * 1024;

/**
 * What the checks have found to be right with a value, such as that a key matches its certificate. The marks'
 * own run cannot serve: it may be turned off, lags behind typing, and stops after the start of a long document.
 */
export async function confirmationsOf(document: vscode.TextDocument, range: vscode.Range): Promise<string[]> {
  const [start, end] = [document.offsetAt(range.start), document.offsetAt(range.end)];
  if (end - start > 4 * REACH) return [];
  const whole = textOf(document);
  const from = Math.max(0, start - REACH);
  const text = whole.slice(from, Math.min(whole.length, end + REACH));
  const verdicts = await quietly(text.length).findProblems(text, 0);
  const own = verdicts.filter((verdict) => verdict.isConfirmation && from + verdict.start === start);
  return [...new Set(own.map(({ message }) => message))];
}
