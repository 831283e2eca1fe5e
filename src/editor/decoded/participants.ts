import * as vscode from 'vscode';
import type { Change, TabText } from './typed-text';

// Save participants edit a document as it is saved, and no API tells their edits from the user's. They run in this
// order: trimming, code actions, the formatter, the two for final line ends, and then extensions. An extension hears
// only of the code actions and of its own turn, so the others are known by their shape and their time.

export interface Edit {
  at: number;
  before: string;
  after: string;
  /** The last in the text comes first, so that each offset holds after the change before it. */
  changes: readonly Change[];
  /** Typed, undone or redone: surely no participant's. */
  isByHand: boolean;
  /** The cursor went along with its text, as it does with a key or a paste. */
  isAtCursor?: boolean;
  /** It came just after VS Code asked for the code actions of a save. */
  isAmongActions?: boolean;
  /** What a participant did with it, to complete "On saving, …". */
  did?: string;
  /** What the tab is known to hold after it. */
  result?: TabText;
}

interface Participant {
  did: string;
  isActive: boolean;
  explains: (edit: Edit) => boolean;
  /** How long before the next stage of the save it may have run. */
  within: number;
  /** The same for an edit that took the cursor along, if this participant's can. */
  withinAtCursor?: number;
  repeats?: boolean;
  /** Its edit is plain enough to be known even when keys have come since, as they do during an auto save. */
  showsUnderKeys?: boolean;
}

/** Milliseconds. Nobody gets from a key to Save in this time. */
const INSTANT = 120;
/** People seldom take less than this between their last edit and Save. */
export const MOMENT = 400;
/** Other extensions may hold up a save for 1.5 seconds before this one hears of it, and a formatter may be slow. */
export const DELAY = 3000;

const withoutTrailingSpace = (text: string): string => text.replace(/(?<![ \t])[ \t]+(?=\r?$)/gm, '');

/** Those that take part in a save for that reason, last first. */
export function participantsOf(document: vscode.TextDocument, reason: vscode.TextDocumentSaveReason): Participant[] {
  const settings = vscode.workspace.getConfiguration(undefined, document);
  const isOn = (setting: string): boolean => settings.get(setting) === true;
  const isAfterDelay = reason === vscode.TextDocumentSaveReason.AfterDelay;
  const formats = !isAfterDelay && isOn('editor.formatOnSave');
  const runsActions = !isAfterDelay && Object.keys(settings.get<object>('editor.codeActionsOnSave') ?? {}).length > 0;
  return [
    {
      did: 'final line ends were trimmed',
      isActive: isOn('files.trimFinalNewlines'),
      explains: ({ before, after }) =>
        after.endsWith('\n') && before.startsWith(after) && before.slice(after.length).trim() === '',
      within: MOMENT,
    },
    {
      did: 'a final line end was added',
      // Some extensions add one whatever the settings say.
      isActive: true,
      explains: ({ before, after }) => !before.endsWith('\n') && [`${before}\n`, `${before}\r\n`].includes(after),
      within: isOn('files.insertFinalNewline') ? DELAY : MOMENT,
      showsUnderKeys: true,
    },
    {
      did: 'the text was reformatted',
      isActive: formats,
      // Plain text seldom has a formatter, so there an edit that changes more than white space is a paste.
      explains: (edit) => !isDeletion(edit) && (document.languageId !== 'plaintext' || changesOnlySpace(edit)),
      within: MOMENT,
      withinAtCursor: INSTANT,
    },
    {
      did: 'a code action changed the text',
      isActive: true,
      explains: ({ isAmongActions }) => isAmongActions === true,
      within: Infinity,
      withinAtCursor: Infinity,
      repeats: true,
    },
    {
      did: 'trailing white space was trimmed',
      isActive: isOn('files.trimTrailingWhitespace'),
      explains: ({ before, after }) =>
        after.length < before.length && withoutTrailingSpace(before) === withoutTrailingSpace(after),
      within: runsActions || (formats && document.languageId !== 'plaintext') ? DELAY : MOMENT,
    },
  ];
}

/** VS Code does not report Backspace and Cut as typed, but a formatter never does just this. */
export function isDeletion({ before, changes: [{ rangeOffset, rangeLength, text }, ...more] }: Edit): boolean {
  return more.length === 0 && text === '' && before.slice(rangeOffset, rangeOffset + rangeLength).trim() !== '';
}

/** Enter does not count: a line end is just what an extension would add. */
export function isOneKey({ changes: [{ text }, ...more] }: Edit): boolean {
  return more.length === 0 && /^.$/u.test(text);
}

function changesOnlySpace({ before, after }: Edit): boolean {
  return before.replace(/\s+/g, '') === after.replace(/\s+/g, '');
}
