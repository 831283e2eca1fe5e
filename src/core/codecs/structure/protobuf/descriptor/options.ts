import type { DescField, Message } from '@bufbuild/protobuf';
import type { ReflectMessage } from '@bufbuild/protobuf/reflect';
import { load } from '../../../../packages/load';

/** A string as .proto spells it. */
export const literal = (text: string): string =>
  `"${text.replace(/["\\]/g, '\\$&').replace(/[\0-\x1f\x7f]/g, (character) => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`)}"`;

/** Each option that is set, as `name = value`. */
export function optionsIn(options: Message | undefined, note: (loss: string) => void): string[] {
  if (!options) return [];
  const { reflect, WELL_KNOWN_FILES } = load('descriptors');
  const type = WELL_KNOWN_FILES.flatMap(({ messages }) => messages).find(
    ({ typeName }) => typeName === options.$typeName,
  )!;

  function settingsOf(message: ReflectMessage, sign: string): string[] {
    if (message.getUnknown()?.length) note('custom options are left out, since other files define them');
    return message.fields
      .filter((field) => message.isSet(field))
      .flatMap((field) => {
        if (field.fieldKind === 'message' && sign === ' =')
          return settingsOf(message.get(field), sign).map((setting) => `${field.name}.${setting}`);
        const values = field.fieldKind === 'list' ? [...message.get(field)] : [message.get(field)];
        return values.map((value) => `${field.name}${sign} ${valueOf(field, value)}`);
      });
  }

  function valueOf(field: DescField, value: unknown): string {
    if (field.message) return `{ ${settingsOf(value as ReflectMessage, ':').join(', ')} }`;
    return typeof value === 'string' ? literal(value) : (field.enum?.value[value as number]?.name ?? String(value));
  }

  return settingsOf(reflect(type, options), ' =');
}
