import { readSavedText } from '../core/bytes/charsets';
import { toHex } from '../core/bytes/digits/hex';
import type { Value } from '../core/codecs/model';
import { structureById } from '../core/codecs/registry';
import { shortDump } from '../core/codecs/text/short-dump';
import { isMessage, isRawMessage } from '../core/convert/message-types';
import { describe, treeBudget } from '../core/describe/describe';
import { printTree } from '../core/describe/print';
import { toReading } from '../core/describe/reading';
import { limits } from '../core/limits';
import { contentAs } from '../core/recognise/content';
import { analyse } from '../core/recognise/detect';
import { probeBytes } from '../core/recognise/probe';
import { isSure } from '../core/recognise/ranking';
import { explainUnrecognised } from '../core/recognise/refusal';
import { type Finding, findValues } from '../core/recognise/scan';
import { structuresOf } from '../core/recognise/structures';
import { hasBinaryCharacters, revealInvisible, shorten } from '../core/wording';
import { type FlagSpecs, INPUT_FLAGS, parseFlags, UsageError } from './arguments';
import { inputBytes, tell, writeJson, writeLine } from './io';
import { SCHEMA_FLAGS, typedBy } from './schemas';

export const INSPECT_FLAGS = {
  ...INPUT_FLAGS,
  json: { type: 'boolean' },
  ...SCHEMA_FLAGS,
  as: { type: 'string' },
} as const satisfies FlagSpecs;

const SHOWN_CHARACTERS = 4000;
const SHOWN_BYTES = 256;

export async function inspectCommand(args: string[]): Promise<void> {
  const { flags, positionals } = parseFlags(args, INSPECT_FLAGS, 1);
  const forced = typeof flags.as === 'string' ? structureById(flags.as) : undefined;
  if (forced && (flags.proto ?? flags.type)) throw new UsageError('Give --as, or --proto and --type, not both.');
  const typed = await typedBy(flags);
  const bytes = await inputBytes(positionals[0], flags);
  const text = positionals.at(0) ?? (typed && isRawMessage(bytes) ? undefined : textOf(bytes));
  const whole = (): Finding[] => [{ start: 0, end: bytes.length, value: likeliestOf(bytes) }];
  let found = text === undefined ? whole() : findingsIn(text);
  if (typed) {
    // Among several values, the schema is for those that are protobuf. A single one is meant to be.
    const messages = found.filter(({ value }) => isMessage(value));
    if (messages.length === 0) found = found.length > 0 ? found.slice(0, 1) : whole();
    found = found.map((each) =>
      messages.length === 0 || messages.includes(each) ? { ...each, value: typed(each.value) } : each,
    );
  }
  if (forced) {
    found = (found.length > 0 ? found.slice(0, 1) : whole()).map((finding) => ({
      ...finding,
      value: { ...finding.value, content: contentAs(forced, finding.value.bytes) },
    }));
  }
  if (found.length === 0) throw explainUnrecognised(text!);
  if (flags.json) return writeJson(JSON.stringify(found.map(toRecord), withHexForBytes, 2), flags);
  return writeLine(found.map(({ value }) => print(value, !!forced)).join('\n\n'), flags);
}

/** Nothing for a binary file. The line end that closes a text file is not part of its value. */
function textOf(bytes: Uint8Array): string | undefined {
  const { text, isExact } = readSavedText(bytes);
  if (isMostlyBinary(text) || (!isExact && isSure(probeBytes(bytes, limits.hoverInflatedBytes)))) return undefined;
  const value = text.replace(/\r?\n$|\r$/, '');
  const isGuessed = ({ start, end }: Finding): boolean => /[^\0-\x7f]/.test(value.slice(start, end));
  if (!isExact && findingsIn(value).some(isGuessed))
    tell('The input is not Unicode, so what is beyond ASCII was guessed.');
  return value;
}

/** One stray control character does not make a log binary. */
function isMostlyBinary(text: string): boolean {
  const sample = [...text.slice(0, SHOWN_CHARACTERS)];
  return sample.filter(hasBinaryCharacters).length > Math.min(2, sample.length / 40);
}

/** The readings of the whole text, or if none of those is sure, the sure values inside it. */
function findingsIn(text: string): Finding[] {
  const whole = analyse(text).map((value) => ({ start: 0, end: text.length, value }));
  const sure = whole.filter(({ value }) => isSure(value));
  const inside = sure.length > 0 ? sure : findValues(text);
  return inside.length > 0 ? inside : whole;
}

/** A file is meant as something, so a weak structure is shown too. */
function likeliestOf(bytes: Uint8Array): Value {
  const value = probeBytes(bytes, limits.bytes);
  const codec = isSure(value) ? undefined : structuresOf(bytes).at(0)?.codec;
  return codec ? { ...value, content: contentAs(codec, value.bytes) } : value;
}

function toRecord({ start, end, value }: Finding): object {
  const { bytes, ...reading } = toReading(value);
  const { layers, content } = value;
  const fields = layers.flatMap((layer) => layer.fields ?? []);
  const isBinaryStructure = content.text === undefined && content.structure !== undefined;
  const parts = (isBinaryStructure ? (reading.structure?.children ?? []) : fields)
    .filter(({ value }) => value !== undefined)
    .map(({ name, value }) => ({ label: name, value }));
  return { start, end, sure: isSure(value), ...reading, hex: toHex(bytes), parts };
}

function withHexForBytes(_: string, value: unknown): unknown {
  if (!(value instanceof Object && 'bytes' in value && value.bytes instanceof Uint8Array)) return value;
  const { bytes, ...rest } = value;
  return { ...rest, hex: toHex(bytes) };
}

function print(value: Value, isForced: boolean): string {
  const { layers, size, notes, tree, text, binary } = describe(value, { reveal: true, budget: treeBudget() });
  return [
    `${isSure(value) || isForced || value.content.typing ? '' : 'Perhaps '}${layers}, ${size}`,
    ...notes.map((note) => `Note: ${revealInvisible(note)}`),
    tree && printTree(tree),
    text && revealInvisible(shorten(text.text, SHOWN_CHARACTERS)),
    binary && shortDump(binary, SHOWN_BYTES),
  ]
    .filter(Boolean)
    .join('\n');
}
