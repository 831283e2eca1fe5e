import { DecodeError } from '../../../errors';
import { oneLine } from '../../../wording';
import type { OptionSpec, TextCodec } from '../../codec';
import type { Options, OptionValue } from '../../model';

export function flag(name: string, description: string, byDefault: boolean): OptionSpec {
  return { name, description, type: 'boolean', default: byDefault };
}

export function choice(name: string, description: string, choices: readonly string[]): OptionSpec {
  return { name, description, type: 'string', choices, default: choices[0] };
}

export function whole(name: string, description: string, min: number, max: number, byDefault?: number): OptionSpec {
  return { name, description, type: 'number', min, max, default: byDefault };
}

export function phrase(name: string, description: string, byDefault?: string): OptionSpec {
  return { name, description, type: 'string', default: byDefault };
}

export const upperOption = (byDefault: boolean): OptionSpec => flag('upper', 'Upper-case letters', byDefault);

export const padOption = (byDefault: boolean): OptionSpec => flag('pad', 'Padding with =', byDefault);

export const endianOption = (...choices: ['be', 'le'] | ['le', 'be']): OptionSpec => ({
  ...choice('endian', 'Byte order', choices),
  reads: true,
});

export const wrapOptions = (width: number): OptionSpec[] => [
  { ...whole('wrap', 'Digits on each line; 0 for one line', 0, 2 ** 30, width), cosmetic: true },
  { ...phrase('newline', 'What ends a wrapped line', '\n'), cosmetic: true },
];

function canonicalOf<V>({ canonical }: OptionSpec, value: V): V | string {
  return (typeof value === 'string' && canonical?.(value)) || value;
}

/** What `value` should have been, or nothing if it is valid. */
export function expectation(spec: OptionSpec, value: unknown): string | undefined {
  const { type, choices, min = 0, max = Infinity } = spec;
  if (choices) return choices.includes(canonicalOf(spec, value) as string) ? undefined : `one of ${choices.join(', ')}`;
  if (type === 'words') return Array.isArray(value) ? undefined : 'a list of words';
  if (type === 'boolean') return typeof value === type ? undefined : 'true or false';
  if (type === 'string') return typeof value === type ? undefined : 'text';
  const inRange = Number.isInteger(value) && (value as number) >= min && (value as number) <= max;
  return inRange ? undefined : `a whole number from ${min} to ${max}`;
}

/** The format's own options among those given, checked. Others are left out, so one object can serve two formats. */
export function checkOptions(format: TextCodec, given: Options): Options {
  const checked: Record<string, OptionValue> = {};
  for (const spec of format.options) {
    const value = given[spec.name];
    if (value === undefined) continue;
    const expected = expectation(spec, value);
    if (expected) {
      const shown = oneLine(String(value), 30);
      throw new DecodeError(`The option "${spec.name}" of ${format.label} must be ${expected}, not "${shown}"`);
    }
    checked[spec.name] = canonicalOf(spec, value);
  }
  return checked;
}

export function withDefaults(format: TextCodec, given: Options): Options {
  return { ...Object.fromEntries(format.options.map((spec) => [spec.name, spec.default])), ...given };
}

export function pickOptions(format: TextCodec, options: Options, wanted: (spec: OptionSpec) => unknown): Options {
  const names = format.options.filter(wanted).map((spec) => spec.name);
  return Object.fromEntries(Object.entries(options).filter(([name]) => names.includes(name)));
}
