import { readSavedText, textOrNothing } from '../core/bytes/charsets';
import { notationsOf } from '../core/codecs/codec';
import type { Value } from '../core/codecs/model';
import { structureById, structures } from '../core/codecs/registry';
import { isRawMessage } from '../core/convert/message-types';
import { listLosses, type PrintableStructure, printableStructures, printNotation } from '../core/convert/notations';
import { DecodeError } from '../core/errors';
import { valueOfBytes, valueOfText } from '../core/inspect/relayer';
import { limits } from '../core/limits';
import { valueOf } from '../core/recognise/probe';
import { findValues } from '../core/recognise/scan';
import { credentialsInFile } from '../core/crypto/credentials';
import { exportKeys, isKeyForm, KEY_FORMS } from '../core/crypto/forms';
import { sharedSecret, verifyToken } from '../core/crypto/tokens';
import { type FlagSpecs, INPUT_FLAGS, parseFlags, UsageError } from './arguments';
import { inputBytes, readBytes, tell, writeBytes, writeLine } from './io';
import { SCHEMA_FLAGS, typedBy } from './schemas';

export const VERIFY_FLAGS = {
  file: INPUT_FLAGS.file,
  key: { type: 'string' },
  'secret-file': { type: 'string' },
} as const satisfies FlagSpecs;

export const EXPORT_FLAGS = {
  ...INPUT_FLAGS,
  ...SCHEMA_FLAGS,
  private: { type: 'boolean' },
} as const satisfies FlagSpecs;

const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];
/** A file with a private key is for its owner alone, and ssh refuses any other. */
const OWNER_ONLY = 0o700;

export async function verifyCommand(args: string[]): Promise<void> {
  const { flags, positionals } = parseFlags(args, VERIFY_FLAGS, 1);
  const { key, 'secret-file': secretFile } = flags as Partial<Record<string, string>>;
  if ((key === undefined) === (secretFile === undefined))
    throw new UsageError('Give either --key FILE or --secret-file FILE.');
  const { text } = readSavedText(await inputBytes(positionals[0], flags));
  const token = valueOfText(text.trim()).layers.find(({ signed }) => signed)?.signed;
  if (!token) throw new DecodeError('The input is no JWT');
  const file = await readBytes(key ?? secretFile);
  const verdict = await verifyToken(token, key ? credentialsInFile(file) : [sharedSecret(withoutLineEnd(file))]);
  await writeLine(verdict.message, {});
  if (!verdict.isValid) process.exitCode = 1;
}

function withoutLineEnd(bytes: Uint8Array): Uint8Array {
  if (bytes.at(-1) !== LINE_FEED) return bytes;
  return bytes.subarray(0, bytes.at(-2) === CARRIAGE_RETURN ? -2 : -1);
}

export async function exportCommand(args: string[]): Promise<void> {
  const { flags, positionals } = parseFlags(args, EXPORT_FLAGS, 2);
  const [form, argument] = positionals;
  const notations = structures().flatMap(({ notations = [] }) => notations.map(({ id }) => id));
  if (!isKeyForm(form) && !notations.includes(form))
    throw new UsageError(`Name a form: ${[...new Set(notations), ...Object.keys(KEY_FORMS)].join(', ')}.`);
  if (flags.private && !isKeyForm(form))
    throw new UsageError(`--private is for the forms of a key, and not for ${form}.`);
  if (isKeyForm(form) && (flags.proto ?? flags.type))
    throw new UsageError(`--proto and --type are for json, and not for ${form}.`);
  const typed = await typedBy(flags);
  const bytes = await inputBytes(argument, flags);
  if (!isKeyForm(form)) {
    const value = exportedValue(bytes, argument, form, typed !== undefined);
    return writeLine(inNotation(typed?.(value) ?? value, form), flags);
  }

  const credentials = credentialsInFile(bytes);
  const result = exportKeys(credentials, form, flags.private === true);
  if (!flags.private && credentials.some(({ kind }) => kind === 'private key'))
    tell('This is the public part. --private gives the private key.');
  const output = { ...flags, ...(flags.private && { mode: OWNER_ONLY }) };
  return typeof result === 'string' ? writeLine(result, output) : writeBytes(result, output);
}

/** The whole input, or else the value in it that has this notation, as generated code has its descriptor. */
function exportedValue(bytes: Uint8Array, argument: string | undefined, notation: string, isTyped: boolean): Value {
  if (isTyped && argument === undefined && isRawMessage(bytes)) return valueOf(bytes, []);
  const whole = argument === undefined ? valueOfBytes(bytes) : valueOfText(argument);
  const text = textOrNothing(bytes);
  const serves = (value: Value): boolean =>
    isTyped ? value.content.text === undefined : !!printableAs(value, notation);
  if (text === undefined || serves(whole)) return whole;
  const inside = findValues(text, { inflateLimit: limits.bytes }).filter(({ value }) => serves(value));
  // With a type, even text that is no sure value is meant as an encoded message.
  return inside.length === 1 ? inside[0].value : isTyped ? valueOfText(text.trim()) : whole;
}

function printableAs({ bytes, content }: Value, notation: string): PrintableStructure | undefined {
  return printableStructures(bytes, content).find(({ structure, typing }) =>
    notationsOf(structureById(structure), typing).some(({ id }) => id === notation),
  );
}

function inNotation(value: Value, notation: string): string {
  const found = printableAs(value, notation);
  if (!found) throw new DecodeError(`The input is no structure that can be written as ${notation}`);
  const { text, losses } = printNotation({ ...found, notation }, value.bytes);
  if (!found.isSure)
    tell(`This was read as ${structureById(found.structure).label}, though so few bytes could be chance.`);
  if (losses.length > 0) tell(`Note that ${listLosses(losses)}.`);
  return text;
}
