import type { Decoded } from '../model';

// The private keys that wallets write in Base58Check.

const SCALAR_SIZE = 32;
/** BIP 32: a version, the key's place in its tree, a chain code, and the key. A private one starts with a zero. */
const EXTENDED = { size: 78, chainCode: 13, key: 45 };
const TEZOS_SECRET = /^(?:ed|sp|p2|BL)e?sk/;

/** What to add to the reading, if the payload is such a key. */
export function walletKeyIn(
  text: string,
  payload: Uint8Array,
): Required<Pick<Decoded, 'summary' | 'fields'>> | undefined {
  const keyFrom = (start: number, summary: string): ReturnType<typeof walletKeyIn> => ({
    summary,
    fields: [{ name: 'Key material', start, end: payload.length, isSecret: true }],
  });
  if (payload.length === EXTENDED.size && payload[EXTENDED.key] === 0)
    return keyFrom(EXTENDED.chainCode, 'Extended private key of a wallet');
  // Each coin has its own version, which is that of its addresses plus 128. A last 1 asks for a compressed public key.
  const isScalar = payload.length === 1 + SCALAR_SIZE || (payload.length === 2 + SCALAR_SIZE && payload.at(-1) === 1);
  if (isScalar && payload[0] >= 0x80) return keyFrom(1, 'Private key in Wallet Import Format');
  return TEZOS_SECRET.test(text) && payload.length > SCALAR_SIZE ? keyFrom(0, 'Tezos private key') : undefined;
}
