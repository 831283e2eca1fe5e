import * as vscode from 'vscode';
import type { Comparison } from '../../core/compare/compare';
import { background, quietly } from '../shared/background';
import { nameOf } from '../shared/files';
import { inform } from '../shared/messages';
import { formatOptions } from '../shared/settings';
import { sideAt, type Sources, urisOfSides } from './address';
import { SHOWN_SCHEME, type ShownTexts } from './shown-texts';
import { bytesOf, sourcesOf } from './sources';

const nameOfDiff = ([before, after]: Sources): string => nameOf((after ?? before)!);

export async function openDecodedDiff(shown: ShownTexts, argument: unknown): Promise<void> {
  const sources = await sourcesOf(argument);
  const comparison = await compared(sources, (size) => background('Decoding both sides', size));
  const names = new Set(sources.flatMap((uri) => (uri ? nameOf(uri) : [])));
  await showDiff(
    shown,
    urisOfSides(nameOfDiff(sources), sources),
    comparison.texts!,
    `${[...names].join(' ↔ ')} (decoded diff)`,
  );
  const said = [...verdictOn(comparison), ...comparison.notes];
  if (said.length > 0) inform(said.join(' '));
}

/** What a diff with no changed line means. A value may hold one of the marks that the diff uses itself. */
function verdictOn({ texts, changes }: Comparison): string[] {
  if (texts![0] !== texts![1]) return [];
  const hidden = changes.at(0);
  return [
    hidden
      ? `The two sides look the same here, but they differ at line ${hidden.line}.`
      : 'Decoded, the two sides are the same.',
  ];
}

export async function showDiff(shown: ShownTexts, uris: vscode.Uri[], texts: string[], title: string): Promise<void> {
  uris.forEach((uri, side) => shown.set(uri, texts[side]));
  await vscode.commands.executeCommand('vscode.diff', ...uris, title, { preview: false });
}

/** Brings each decoded diff that has one of these files as a side up to date. */
export async function refreshDiffs(shown: ShownTexts, changed: ReadonlySet<string>): Promise<void> {
  for (const { uri } of vscode.workspace.textDocuments.filter(({ uri }) => uri.scheme === SHOWN_SCHEME)) {
    const { side, sources } = sideAt(uri) ?? {};
    if (side !== 1 || !sources?.some((source) => source && changed.has(source.toString()))) continue;
    const { texts } = await compared(sources, quietly);
    urisOfSides(nameOfDiff(sources), sources).forEach((each, i) => shown.set(each, texts![i]));
  }
}

async function compared(sources: Sources, jobsFor: typeof quietly): Promise<Comparison> {
  const [before, after] = await Promise.all(sources.map(bytesOf));
  const options = { reveal: true, formatOptions: await formatOptions() };
  return jobsFor(before.length + after.length).compareDocuments([before, after], options);
}
