import * as vscode from 'vscode';
import { EXPIRING_DAYS } from '../../core/overview/bounds';
import type { ListOptions } from '../../core/overview/listing';
import { confirm } from '../shared/messages';
import { formatOptions } from '../shared/settings';

/** As much as a row or a hint's tooltip can show. */
const SHOWN_CHARACTERS = 200;

export function expiringDays(scope?: vscode.Uri): number {
  return vscode.workspace.getConfiguration('decant', scope).get('diagnostics.expiringDays', EXPIRING_DAYS);
}

export async function listOptions(scope?: vscode.Uri): Promise<ListOptions> {
  return {
    expiringDays: expiringDays(scope),
    textLength: SHOWN_CHARACTERS,
    hidesLegible: !showsLegibleValues(),
    formatOptions: await formatOptions(),
  };
}

export function showsInlineValues(): boolean {
  return vscode.workspace.getConfiguration('decant').get('inlineValues.enabled', false);
}

export function showsLegibleValues(): boolean {
  return vscode.workspace.getConfiguration('decant').get('legibleValues.enabled', false);
}

export async function toggleLegibleValues(): Promise<void> {
  const isOn = !showsLegibleValues();
  const settings = vscode.workspace.getConfiguration('decant');
  await settings.update('legibleValues.enabled', isOn || undefined, vscode.ConfigurationTarget.Global);
  confirm(`Text that can be read as it stands is ${isOn ? 'listed' : 'left out'}.`);
}
