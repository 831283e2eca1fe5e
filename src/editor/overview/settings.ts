import * as vscode from 'vscode';
import { EXPIRING_DAYS } from '../../core/overview/bounds';
import type { ListOptions } from '../../core/overview/listing';
import { formatOptions } from '../shared/settings';

/** As much as a row or a hint's tooltip can show. */
const SHOWN_CHARACTERS = 200;

export function expiringDays(scope?: vscode.Uri): number {
  return vscode.workspace.getConfiguration('decant', scope).get('diagnostics.expiringDays', EXPIRING_DAYS);
}

export async function listOptions(scope?: vscode.Uri): Promise<ListOptions> {
  return { expiringDays: expiringDays(scope), textLength: SHOWN_CHARACTERS, formatOptions: await formatOptions() };
}

export function showsInlineValues(): boolean {
  return vscode.workspace.getConfiguration('decant').get('inlineValues.enabled', false);
}
