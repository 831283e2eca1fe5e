import * as vscode from 'vscode';
import { FORMAT_GROUPS, type TextCodec } from '../../core/codecs/codec';
import { answered, asPlainText } from '../shared/messages';

export interface Item<T> extends vscode.QuickPickItem {
  /** `viaGear` says that the user wants all of the options. */
  choose?: (viaGear: boolean) => Promise<T> | T;
  /** Whether what was typed, in lower case, is another name for it. */
  isCalled?: (typed: string) => boolean;
}

export const GEAR: vscode.QuickInputButton = { iconPath: new vscode.ThemeIcon('gear'), tooltip: 'With options…' };

export const separator = (label: string): vscode.QuickPickItem => ({ label, kind: vscode.QuickPickItemKind.Separator });

/** The items under a heading, or nothing if there are none. */
export function section<T>(label: string, items: readonly Item<T>[]): Item<T>[] {
  return items.length > 0 ? [separator(label), ...items] : [];
}

/** A format is found by the start of its id, of an alias, or of any word in one. */
export function namesOf({ id, aliases = [] }: Pick<TextCodec, 'id' | 'aliases'>): Item<unknown>['isCalled'] {
  return (typed) => typed.length > 1 && [id, ...aliases].some((name) => ` ${name.toLowerCase()}`.includes(` ${typed}`));
}

export async function pick<T>(title: string, placeholder: string, items: readonly Item<T>[]): Promise<T> {
  const picker = Object.assign(vscode.window.createQuickPick<Item<T>>(), {
    title: asPlainText(title),
    placeholder,
    items,
  });
  const choice = new Promise<[Item<T>, boolean] | undefined>((resolve) => {
    picker.onDidChangeValue(() => showOtherNames(picker, items));
    picker.onDidAccept(() => {
      // Enter may come before the list has caught up with the typing.
      const item = picker.selectedItems.at(0) ?? calledBy(picker.value, items).at(0);
      if (item) resolve([item, false]);
    });
    picker.onDidTriggerItemButton(({ item }) => resolve([item, true]));
    picker.onDidHide(() => resolve(undefined));
  });
  picker.show();
  const [item, viaGear] = await answered(choice).finally(() => picker.dispose());
  return item.choose!(viaGear);
}

/** The items that the typed text names, though their label does not hold it. */
function calledBy<T>(value: string, items: readonly Item<T>[]): Item<T>[] {
  const typed = value.trim().toLowerCase();
  return items.filter(({ label, isCalled }) => isCalled?.(typed) && !label.toLowerCase().includes(typed));
}

/** VS Code searches only what it shows, so those that go by the typed name are exempted from its filter. */
function showOtherNames<T>(picker: vscode.QuickPick<Item<T>>, items: readonly Item<T>[]): void {
  const called = calledBy(picker.value, items);
  if (items.every((item) => called.includes(item) === (item.alwaysShow ?? false))) return;
  for (const item of items) item.alwaysShow = called.includes(item);
  picker.items = items;
}

/** The items under the headings of their formats. */
export function inGroups<T>(rows: readonly { format: TextCodec; item: Item<T> }[]): Item<T>[] {
  return [...FORMAT_GROUPS, undefined].flatMap((group) =>
    section(
      group ?? 'identifiers and others',
      rows.filter(({ format }) => format.group === group).map(({ item }) => item),
    ),
  );
}
