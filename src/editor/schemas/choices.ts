import type * as vscode from 'vscode';

// The types that the user has chosen in this workspace. Only names are kept: of the file, the key and the type.

/** Where a value stands. Values without a key share one choice for their file. */
export interface Place {
  uri: vscode.Uri;
  key?: string;
}

/** In place of a type: the value is to be read with no schema. */
export const NO_TYPE = '';

const STATE_KEY = 'messageTypes';
const MOST_CHOICES = 500;

type Choice = [uri: string, key: string, type: string];

let state: vscode.Memento;

export function keepChoicesIn(workspaceState: vscode.Memento): void {
  state = workspaceState;
}

const choices = (): Choice[] => state.get<Choice[]>(STATE_KEY, []);
const isFor = ([uri, key]: Choice, place: Place): boolean => uri === place.uri.toString() && key === (place.key ?? '');

export const choiceAt = (place: Place): string | undefined => choices().find((choice) => isFor(choice, place))?.[2];

export const hasChoicesIn = (file: vscode.Uri): boolean => choices().some(([uri]) => uri === file.toString());

/** @param type Without one, the choice is forgotten. */
export async function rememberChoice(place: Place, type: string | undefined): Promise<void> {
  const others = choices().filter((choice) => !isFor(choice, place));
  const own: Choice[] = type === undefined ? [] : [[place.uri.toString(), place.key ?? '', type]];
  await state.update(STATE_KEY, [...others, ...own].slice(-MOST_CHOICES));
}
