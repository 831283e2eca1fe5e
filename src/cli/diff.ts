import type { Change } from '../core/compare/changes';
import { compareDocuments } from '../core/compare/compare';
import { unifiedDiff } from '../core/compare/line-diff';
import { DecodeError } from '../core/errors';
import { FILE_LIMIT } from '../core/overview/bounds';
import { count, oneLine } from '../core/wording';
import { type FlagSpecs, parseFlags, UsageError } from './arguments';
import { describeFileError } from './file-errors';
import { readBytes, tell, writeLine } from './io';

export const DIFF_FLAGS = { reveal: { type: 'boolean' } } as const satisfies FlagSpecs;

/** As for diff(1), in which 1 is no fault. */
const [DIFFERENT, TROUBLE] = [1, 2];

export async function diffCommand(args: string[]): Promise<void> {
  const { flags, positionals: paths } = parseFlags(args, DIFF_FLAGS, 2);
  if (paths.length < 2) throw new UsageError('Name the old file and the new one.');
  if (paths.every((path) => path === '-')) throw new UsageError('Only one side can be standard input.');
  const [oldName, newName] = paths.map((path) => oneLine(path, Infinity));
  let subject = oldName;
  try {
    const before = await readBytes(paths[0], FILE_LIMIT);
    subject = newName;
    const after = await readBytes(paths[1], FILE_LIMIT);
    subject = `${oldName} and ${newName}`;
    const { texts, changes, notes, isSame } = compareDocuments([before, after], { reveal: flags.reveal === true });
    // Before the output, since a reader may close the pipe early.
    if (!isSame) process.exitCode = DIFFERENT;
    const hunks = texts && unifiedDiff(...texts);
    const rows = changes.map((change) => rowOf(change.kind === 'removed' ? oldName : newName, change));
    if (rows.length > 0) await writeLine(hunks ? `--- ${oldName}\n+++ ${newName}\n${hunks}` : rows.join('\n'), {});
    tell(...notes);
  } catch (error) {
    const fault = error instanceof DecodeError ? `cannot be compared. ${error.message}` : describeFileError(error);
    if (fault === undefined) throw error;
    tell(`${subject} ${fault}`);
    process.exitCode = TROUBLE;
  }
}

function rowOf(file: string, { kind, line, lineCount = 0, name, summary, facts = [] }: Change): string {
  const what = summary ?? `${count(lineCount, 'line')} outside the encoded values`;
  const cells = [`${file}:${line}`, kind, name && oneLine(name), oneLine(what, 200)];
  return [cells.filter(Boolean).join('  '), ...facts].join('\n    ');
}
