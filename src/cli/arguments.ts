import { readFileSync } from 'node:fs';
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { readSavedText } from '../core/bytes/charsets';
import type { OptionSpec, TextCodec } from '../core/codecs/codec';
import type { Options, OptionValue } from '../core/codecs/model';
import { splitWords } from '../core/codecs/text/baid64/rules';
import { DecodeError, messageOf } from '../core/errors';

export type Flags = Readonly<Record<string, string | boolean | readonly string[] | undefined>>;
export type FlagSpecs = NonNullable<ParseArgsConfig['options']>;

/** A command that was called wrongly, as against one whose input is bad. */
export class UsageError extends Error {}

export const kebabCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

export const INPUT_FLAGS = {
  file: { type: 'string', short: 'f' },
  output: { type: 'string', short: 'o' },
  force: { type: 'boolean' },
} as const satisfies FlagSpecs;

/** A PEM block starts with dashes too, but with more than any flag has. */
const ARMOUR = '---';
/** No argument can hold it, so it marks such a block while the flags are read. */
const NUL = '\0';

const unmarked = <T>(value: T): T | string => (typeof value === 'string' ? value.replace(NUL, '') : value);

/** Each boolean flag gets a `--no-` twin, which Node 20 does not provide. */
export function parseFlags(
  args: string[],
  specs: FlagSpecs,
  mostPositionals: number,
): { flags: Flags; positionals: string[] } {
  const booleans = Object.keys(specs).filter((name) => specs[name].type === 'boolean');
  const negations = Object.fromEntries(booleans.map((name) => [`no-${name}`, { type: 'boolean' as const }]));
  let parsed;
  try {
    parsed = parseArgs({
      args: args.map((arg) => (arg.startsWith(ARMOUR) ? NUL + arg : arg)),
      options: { ...specs, ...negations },
      allowPositionals: true,
    });
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
  const { values, positionals } = parsed;
  // It is not quoted, since it may be a secret.
  if (positionals.length > mostPositionals)
    throw new UsageError(`Too many arguments. If a value has spaces, put it in quotes.`);
  const given = Object.entries(values).map(([name, value]) => [
    name,
    Array.isArray(value) ? value.map(unmarked) : unmarked(value),
  ]);
  const negated = booleans.filter((name) => `no-${name}` in values).map((name) => [name, false] as const);
  return { flags: Object.fromEntries([...given, ...negated]) as Flags, positionals: positionals.map(unmarked) };
}

export function flagsOfFormat(format: TextCodec | undefined, prefix = ''): FlagSpecs {
  const specs = format?.options ?? [];
  return Object.fromEntries(
    specs.map(({ name, type }) => [prefix + kebabCase(name), { type: type === 'boolean' ? type : 'string' }]),
  );
}

export function optionsFromFlags(format: TextCodec | undefined, flags: Flags, prefix = ''): Options {
  const given = (format?.options ?? []).map((spec) => [spec, flags[prefix + kebabCase(spec.name)]] as const);
  return Object.fromEntries(
    given.flatMap(([spec, value]) => (value === undefined ? [] : [[spec.name, optionValue(spec, value)]])),
  );
}

export function numberFlag(flags: Flags, name: string): number | undefined {
  const value = flags[name];
  if (value === undefined) return undefined;
  if (!/^\d+(?:\.\d+)?$/.test(String(value))) throw new DecodeError(`--${name} takes a number, not "${String(value)}"`);
  return Number(value);
}

function optionValue({ name, type }: OptionSpec, value: NonNullable<Flags[string]>): OptionValue {
  if (type === 'words') return splitWords(readSavedText(readFileSync(String(value))).text);
  return type === 'number' ? numberFlag({ [kebabCase(name)]: value }, kebabCase(name))! : value;
}
