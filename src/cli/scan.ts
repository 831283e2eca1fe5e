import { relative } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { DecodeError } from '../core/errors';
import { EXPIRING_DAYS, FILE_LIMIT } from '../core/overview/bounds';
import { listFile } from '../core/overview/files';
import { patternTest } from '../core/overview/ignoring';
import type { Listed, ListOptions } from '../core/overview/listing';
import { count, oneLine } from '../core/wording';
import { type FlagSpecs, numberFlag, parseFlags, UsageError } from './arguments';
import { describeFileError } from './file-errors';
import { readBytes, tell, writeJson, writeLine } from './io';
import { sarifLog, sarifResults } from './sarif';
import { readUnlessBinary, slashed, stepsOf } from './scanned-files';

export const SCAN_FLAGS = {
  json: { type: 'boolean' },
  reveal: { type: 'boolean' },
  find: { type: 'string' },
  check: { type: 'boolean' },
  expiring: { type: 'string' },
  all: { type: 'boolean' },
  exclude: { type: 'string', multiple: true },
  sarif: { type: 'boolean' },
} as const satisfies FlagSpecs;

const SHOWN_CHARACTERS = 1000;

/** Lists the encoded values in files and folders. */
export async function scanCommand(args: string[]): Promise<void> {
  const { flags, positionals } = parseFlags(args, SCAN_FLAGS, Infinity);
  if (flags.find === '') throw new UsageError('--find takes the text to look for.');
  if (flags.sarif && (flags.json ?? flags.reveal))
    throw new UsageError('--sarif goes with neither --json nor --reveal.');
  // Little outlives its file. Left alone, the engine lets that garbage grow to several times what is in use.
  setFlagsFromString('--heap-growing-percent=20');
  const options: ListOptions = {
    find: flags.find as string | undefined,
    hidesLegible: !flags.all && !flags.json,
    expiringDays: numberFlag(flags, 'expiring') ?? EXPIRING_DAYS,
    textLength: flags.reveal ? Infinity : 0,
  };
  const [rowOf, write] = flags.json ? [jsonRow, writeJson] : [plainRow, writeLine];
  const isExcluded = patternTest((flags.exclude ?? []) as readonly string[]);
  const results: object[] = [];
  let [problems, unread, hidden] = [0, 0, 0];

  for await (const step of stepsOf(positionals.length > 0 ? positionals : ['.'])) {
    const name = (): string => (step.path === '-' ? '-' : slashed(relative('', step.path)) || '.');
    if (flags.exclude && isExcluded(name())) continue;
    try {
      if (step.skipped === 'unreadable') throw step.error;
      if (step.skipped) continue;
      const bytes = step.isStream ? await readBytes(step.path, FILE_LIMIT) : readUnlessBinary(step.path);
      const listing = await listFile(bytes, options);
      if (!listing && flags.check && step.isNamed) tell(`${name()} is binary, and was not checked.`);
      const { values = [], hiddenCount = 0, isCut } = listing ?? {};
      if (isCut) tell(`${name()} holds a value that is too large to be looked at whole, or has unreadable entries.`);
      hidden += hiddenCount;
      problems += values.filter(({ problem }) => problem).length;
      const file = values.length > 0 && name();
      if (file && flags.sarif) for (const value of values) results.push(...sarifResults(file, value));
      else if (file) await write(values.map((value) => rowOf(file, value)).join('\n'), {});
    } catch (error) {
      const fault = error instanceof DecodeError ? `was skipped. ${error.message}` : describeFileError(error);
      if (fault === undefined) throw error;
      tell(`${name()} ${fault}`);
      unread++;
    }
  }
  if (flags.sarif) await writeJson(JSON.stringify(sarifLog(results), undefined, 2), {});
  if (flags.check && problems > 0) tell(`${count(problems, 'value')} ${problems === 1 ? 'has' : 'have'} a problem.`);
  if (hidden > 0 && !flags.sarif) tell(`${leftOut(hidden)} Use --all to list ${hidden === 1 ? 'it' : 'them'}.`);
  if (unread > 0 || (flags.check && problems > 0)) process.exitCode = 1;
}

function plainRow(file: string, { from, layers, summary, problem, hint, text }: Listed): string {
  const place = `${oneLine(file, Infinity)}:${from.line + 1}:${from.column + 1}`;
  const cells = [
    place,
    layers,
    summary,
    problem && `! ${oneLine(problem, 400)}`,
    hint && `? ${hint}`,
    text && `= ${oneLine(text, SHOWN_CHARACTERS)}`,
  ];
  return cells.filter(Boolean).join('  ');
}

function jsonRow(file: string, { from, chain, summary, problem, hint, remarks, text, isLegible }: Listed): string {
  const place = { file, line: from.line + 1, column: from.column + 1 };
  return JSON.stringify({
    ...place,
    chain,
    summary,
    problem,
    hint,
    codes: remarks?.map(({ code }) => code),
    text,
    ...(isLegible && { isLegible }),
  });
}

function leftOut(hidden: number): string {
  return `Left out ${count(hidden, 'value')} that can be read as ${hidden === 1 ? 'it stands' : 'they stand'}.`;
}
