import * as vscode from 'vscode';
import { messageOf } from '../../core/errors';
import { revealInvisible } from '../../core/wording';

/** Buttons by their titles. */
export type Actions = Readonly<Record<string, () => unknown>>;

/** A refusal that has something to offer. */
export class UserError extends Error {
  constructor(
    message: string,
    readonly actions: Actions = {},
  ) {
    super(message);
  }
}

/** Notifications make links of `[a](b)`, and lists make icons of `$(c)`. A zero-width space stops both. */
export function asPlainText(text: string): string {
  return revealInvisible(text).replace(/([\]$])\(/g, '$1\u200b(');
}

// None of these waits for the user: a key binding or a macro must not hang on a notification.

export function inform(message: string, actions: Actions = {}): void {
  offer(vscode.window.showInformationMessage(asPlainText(message), ...Object.keys(actions)), actions);
}

export function warn(message: string, actions: Actions = {}): void {
  offer(vscode.window.showWarningMessage(asPlainText(message), ...Object.keys(actions)), actions);
}

export function report(error: unknown): void {
  if (error instanceof vscode.CancellationError) return;
  const actions = error instanceof UserError ? error.actions : {};
  offer(vscode.window.showErrorMessage(asPlainText(messageOf(error)), ...Object.keys(actions)), actions);
}

/** Plain success goes to the status bar. Repairs are worth a notification. */
export function confirm(done: string, notes: readonly string[] = []): void {
  if (notes.length > 0) inform([done, ...new Set(notes)].join(' '));
  else vscode.window.setStatusBarMessage(`$(check) ${asPlainText(done)}`, 5000);
}

/** The answer to a prompt. Dismissing one ends the command without a word. */
export async function answered<T>(prompt: Thenable<T | undefined>): Promise<T> {
  const answer = await prompt;
  if (answer === undefined) throw new vscode.CancellationError();
  return answer;
}

function offer(choice: Thenable<string | undefined>, actions: Actions): void {
  Promise.resolve(choice)
    .then((title) => title && actions[title]())
    .catch(report);
}
