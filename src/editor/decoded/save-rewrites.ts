import * as vscode from 'vscode';

// Settings such as files.insertFinalNewline edit a document just before it is saved, and no API tells
// their edits from the user's. So we keep the last few versions, and step back over each last-moment
// edit that is exactly what an active setting would do.

interface Rewrite {
  /** Completes "Your settings …". */
  did: string;
  setting: string;
  explains: (before: string, after: string) => boolean;
}

const withoutTrailingSpace = (text: string): string => text.replace(/(?<![ \t])[ \t]+(?=\r?$)/gm, '');
const withoutSpace = (text: string): string => text.replace(/\s+/g, '');

/** In the reverse of the order in which VS Code runs them. */
const REWRITES: readonly Rewrite[] = [
  {
    did: 'trimmed final line ends',
    setting: 'files.trimFinalNewlines',
    explains: (before, after) =>
      after.endsWith('\n') && before.startsWith(after) && before.slice(after.length).trim() === '',
  },
  {
    did: 'added a final line end',
    setting: 'files.insertFinalNewline',
    explains: (before, after) => !before.endsWith('\n') && [`${before}\n`, `${before}\r\n`].includes(after),
  },
  {
    did: 'reformatted the text',
    setting: 'editor.formatOnSave',
    explains: (before, after) => withoutSpace(before) === withoutSpace(after),
  },
  {
    did: 'trimmed trailing white space',
    setting: 'files.trimTrailingWhitespace',
    explains: (before, after) =>
      after.length < before.length && withoutTrailingSpace(before) === withoutTrailingSpace(after),
  },
];

/** Milliseconds. People take longer than this between their last key and Save. */
const MOMENT = 400;
/** Trimming runs before the formatter, which may be slow. */
const FORMATTER_TIME = 3000;

export interface SavedText {
  /** The text without the rewrites that were found. */
  typed: string;
  undone: string[];
  /** A formatter or a code action may have made an edit that cannot be told from typing. */
  isInDoubt: boolean;
}

export class EditHistory {
  private edits: { at: number; before: string }[] = [];
  private saveStartedAt = 0;

  constructor(private current: string) {}

  record(text: string): void {
    if (text !== this.current)
      this.edits = [{ at: Date.now(), before: this.current }, ...this.edits.slice(0, REWRITES.length)];
    this.current = text;
  }

  /** Extensions hear of a save after the built-in rewrites have run. */
  willSave(): void {
    this.saveStartedAt = Date.now();
  }

  textAsTyped(document: vscode.TextDocument): SavedText {
    const settings = vscode.workspace.getConfiguration(undefined, document);
    const hasFormatter = document.languageId !== 'plaintext';
    const hasActions = Object.keys(settings.get<object>('editor.codeActionsOnSave') ?? {}).length > 0;
    const mayFormat = hasFormatter && (settings.get('editor.formatOnSave') === true || hasActions);
    const edits = this.edits.splice(0);
    const result: SavedText = { typed: document.getText(), undone: [], isInDoubt: false };
    const isRecent = (within: number): boolean => edits.length > 0 && this.saveStartedAt - edits[0].at < within;

    for (const { did, setting, explains } of REWRITES) {
      const isActive = setting === 'editor.formatOnSave' ? mayFormat : settings.get(setting) === true;
      const within = mayFormat && setting === 'files.trimTrailingWhitespace' ? FORMATTER_TIME : MOMENT;
      if (!isActive || !isRecent(within) || !explains(edits[0].before, result.typed)) continue;
      result.typed = edits.shift()!.before;
      result.undone.unshift(did);
    }
    return { ...result, isInDoubt: mayFormat && isRecent(MOMENT) };
  }
}
