import * as vscode from 'vscode';
import { answered, asPlainText } from '../shared/messages';

export interface Item<T> extends vscode.QuickPickItem {
  /** `viaGear` says that the user wants all of the options. */
  choose?: (viaGear: boolean) => Promise<T> | T;
}

export const GEAR: vscode.QuickInputButton = { iconPath: new vscode.ThemeIcon('gear'), tooltip: 'With options…' };

export const separator = (label: string): vscode.QuickPickItem => ({ label, kind: vscode.QuickPickItemKind.Separator });

export async function pick<T>(title: string, placeholder: string, items: readonly Item<T>[]): Promise<T> {
  const picker = Object.assign(vscode.window.createQuickPick<Item<T>>(), {
    title: asPlainText(title),
    placeholder,
    items,
  });
  const choice = new Promise<[Item<T>, boolean] | undefined>((resolve) => {
    picker.onDidAccept(() => picker.selectedItems.length > 0 && resolve([picker.selectedItems[0], false]));
    picker.onDidTriggerItemButton(({ item }) => resolve([item, true]));
    picker.onDidHide(() => resolve(undefined));
  });
  picker.show();
  const [item, viaGear] = await answered(choice).finally(() => picker.dispose());
  return item.choose!(viaGear);
}
