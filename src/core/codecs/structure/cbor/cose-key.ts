import { fact } from '../../field';
import type { MessageField } from '../message/item';
import { CURVES, type Names } from './cose-names';
import { entryOf, labelEntries, type Meaning, nameValue } from './labels';

// RFC 9052, section 7, with the key types of RFC 9053 and RFC 8230.

interface KeyType {
  number: number;
  name: string;
  parameters: Names;
  secrets: readonly number[];
  hasCurve?: boolean;
  /** The size of the key, from its first parameter. */
  bitsOf?: (bytes: Uint8Array) => number;
}

const COMMON: Names = { 1: 'Key type', 2: 'Key ID', 3: 'Algorithm', 4: 'Operations', 5: 'Base IV' };
const RSA_SECRETS: Names = {
  '-3': 'd',
  '-4': 'p',
  '-5': 'q',
  '-6': 'dP',
  '-7': 'dQ',
  '-8': 'qInv',
  '-9': 'Other primes',
};

const KEY_TYPES: readonly KeyType[] = [
  { number: 1, name: 'OKP', hasCurve: true, parameters: { '-1': 'Curve', '-2': 'x', '-4': 'd' }, secrets: [-4] },
  {
    number: 2,
    name: 'EC2',
    hasCurve: true,
    parameters: { '-1': 'Curve', '-2': 'x', '-3': 'y', '-4': 'd' },
    secrets: [-4],
  },
  {
    number: 3,
    name: 'RSA',
    parameters: { '-1': 'Modulus', '-2': 'Exponent', ...RSA_SECRETS },
    secrets: Object.keys(RSA_SECRETS).map(Number),
    bitsOf: (modulus) => 8 * modulus.length + 24 - Math.clz32(modulus[0]),
  },
  { number: 4, name: 'Symmetric', parameters: { '-1': 'Key' }, secrets: [-1], bitsOf: (key) => 8 * key.length },
  { number: 5, name: 'HSS-LMS', parameters: { '-1': 'Public key' }, secrets: [] },
  { number: 7, name: 'AKP', parameters: { '-1': 'Public key', '-2': 'Private key' }, secrets: [-2] },
];

export function explainKey(map: MessageField): Meaning | undefined {
  const typeEntry = entryOf(map, 1);
  // Some authenticators have written the name of the type in place of its number.
  const type = KEY_TYPES.find(
    ({ number, name }) => typeEntry?.value === (typeEntry?.kind === 'text' ? name : String(number)),
  );
  if (!type) {
    // The type can come last, and so be cut off a key whose secret is still there.
    const secret = !typeEntry && map.children!.at(-1)!.problem && entryOf(map, -4);
    if (secret && secret.kind === 'bytes') conceal(secret);
    return undefined;
  }
  const first = entryOf(map, -1);
  const material = type.hasCurve ? (entryOf(map, -2) ?? entryOf(map, -4)) : (first ?? entryOf(map, -2));
  if (material?.kind !== 'bytes') return undefined;

  labelEntries(map, { ...COMMON, ...type.parameters });
  nameValue(typeEntry, { [type.number]: type.name });
  const algorithm = nameValue(entryOf(map, 3));
  const curve = type.hasCurve ? nameValue(first, CURVES) : undefined;
  const size = material === first && !first.problem ? type.bitsOf?.(first.holds as Uint8Array) : undefined;
  const secrets = map.children!.filter(
    ({ key }) => key?.kind === 'integer' && type.secrets.includes(Number(key.value)),
  );
  secrets.forEach(conceal);

  const access = type.secrets.includes(-1) ? 'secret' : secrets.length > 0 ? 'private' : 'public';
  // The part that is missing may have held the secret.
  const isWhole = map.children!.every(({ problem }) => !problem);
  map.shape = access === 'public' && !isWhole ? 'COSE key' : `COSE ${access} key`;
  const id = entryOf(map, 2)?.value;
  return {
    words: [map.shape, algorithm, curve ?? (size ? `${type.name} ${size} bits` : type.name)],
    facts: [fact('Key type', type.name), ...(id ? [fact('Key ID', id)] : [])],
  };
}

function conceal(item: MessageField): void {
  item.isSecret = true;
  delete item.value;
  delete item.literal;
  delete item.holds;
  delete item.children;
}
