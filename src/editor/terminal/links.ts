import * as vscode from 'vscode';
import { type LineValue, valuesInLine } from '../../core/overview/lines';
import { formatOptions } from '../shared/settings';

export interface ValueLink extends vscode.TerminalLink, Pick<LineValue, 'value' | 'caution'> {}

export async function provideTerminalLinks(line: string): Promise<ValueLink[]> {
  return valuesInLine(line, await formatOptions()).map(({ start, end, answer, value, caution }) => ({
    startIndex: start,
    length: end - start,
    tooltip: answer,
    value,
    caution,
  }));
}
