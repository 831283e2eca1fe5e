import { count, phrases } from '../../../wording';

// What BIP 173 and BIP 350 ask of a SegWit address, beyond its checksum.

export const NETWORKS: ReadonlyMap<string, string> = new Map([
  ['bc', 'Bitcoin'],
  ['tb', 'Bitcoin testnet'],
  ['bcrt', 'Bitcoin regtest'],
  ['ltc', 'Litecoin'],
  ['tltc', 'Litecoin testnet'],
]);

/** By version and size of program. */
const OUTPUT_TYPES: Readonly<Record<string, string>> = { '0 20': 'P2WPKH', '0 32': 'P2WSH', '1 32': 'Taproot' };
export const LAST_VERSION = 16;

export interface Witness {
  version: number;
  /** Of the program, in bytes. */
  size: number;
}

/** Why this is no address, if it is none. */
export function faultOfWitness({ version, size }: Witness, variant: string): string | undefined {
  if (version > LAST_VERSION) return `its version is ${version}, and the last is ${LAST_VERSION}`;
  const due = version === 0 ? 'Bech32' : 'Bech32m';
  if (variant !== due) return `version ${version} takes the checksum of ${due}`;
  const fits = version === 0 ? size === 20 || size === 32 : size >= 2 && size <= 40;
  const sizes = version === 0 ? '20 or 32' : '2 to 40';
  return fits ? undefined : `its program has ${count(size, 'byte')}, and version ${version} takes ${sizes}`;
}

export function describeAddress(prefix: string, { version, size }: Witness): string {
  const network = NETWORKS.get(prefix);
  const name = network ? `${network} address` : 'Address';
  return phrases(name, `SegWit version ${version}`, OUTPUT_TYPES[`${version} ${size}`]);
}
