import { concat } from '../bytes/arrays';
import * as keys from '../codecs/credential';
import { fromMember, type Key, type Scheme, type Signed } from '../codecs/credential';
import { membersIn } from '../codecs/structure/asn1/elements';
import { attempt, DecodeError } from '../errors';
import { load } from '../packages/load';

// WebCrypto does the work, and @noble/curves that for which WebCrypto has no curve. Nothing is computed here.

/** `not checked`: the algorithm or the key is beyond both of them, so nothing is known. */
export type Outcome = 'valid' | 'invalid' | 'not checked';

const KEY_TYPES = { HMAC: 'oct', 'RSASSA-PKCS1-v1_5': 'RSA', 'RSA-PSS': 'RSA', ECDSA: 'EC', EdDSA: 'OKP' };

export const suits = ({ name }: Scheme, { kty, crv }: Key): boolean => KEY_TYPES[name] === kty && !crv?.startsWith('X');

/** @param signature For ECDSA, its two numbers side by side. */
export async function verify(scheme: Scheme, key: Key, data: Uint8Array, signature: Uint8Array): Promise<Outcome> {
  if (!suits(scheme, key)) return 'invalid';
  const usable = key.kty === 'oct' ? key : keys.publicPartOf(key);
  const imported = await importKey(scheme, usable, 'verify');
  const curve = imported ? undefined : spareCurve(scheme, key);
  if (!imported && !curve) return 'not checked';
  try {
    const isValid = imported
      ? await crypto.subtle.verify(algorithmOf(scheme, key), imported, asBuffer(signature), asBuffer(data))
      : curve!.verify(signature, data);
    return isValid ? 'valid' : 'invalid';
  } catch {
    // Both throw for a signature of the wrong size.
    return 'invalid';
  }
}

export async function sign(scheme: Scheme, key: Key, data: Uint8Array): Promise<Uint8Array> {
  const imported = await importKey(scheme, key, 'sign');
  if (imported) return new Uint8Array(await crypto.subtle.sign(algorithmOf(scheme, key), imported, asBuffer(data)));
  const curve = spareCurve(scheme, key);
  if (!curve) throw new DecodeError('Decant cannot sign with that key');
  return curve.sign(data);
}

export function verifyCertificate({ scheme, body, signature }: Signed, issuer: Key | undefined): Promise<Outcome> {
  if (!scheme || !issuer) return Promise.resolve('not checked');
  if (scheme.name !== 'ECDSA' || issuer.kty !== 'EC') return verify(scheme, issuer, body, signature);
  const { size } = keys.curveOf(keys.WEIERSTRASS_CURVES, issuer.crv);
  const numbers = attempt(() => concat(...membersIn(signature, 2).map(({ content }) => keys.toSize(content, size))));
  return numbers ? verify(scheme, issuer, body, numbers) : Promise.resolve('invalid');
}

const asBuffer = (bytes: Uint8Array): BufferSource => bytes as Uint8Array<ArrayBuffer>;

const algorithmOf = (scheme: Scheme, { crv }: Key): Algorithm =>
  ({ ...scheme, name: scheme.name === 'EdDSA' ? crv : scheme.name, namedCurve: crv }) as Algorithm;

/** Nothing, if WebCrypto lacks the curve or the hash, or is missing as it is in a page that is not secure. */
async function importKey(scheme: Scheme, key: Key, usage: KeyUsage): Promise<CryptoKey | undefined> {
  // Node has Ed448 only with a warning, and no browser has it.
  if (key.crv === 'Ed448') return undefined;
  const { kid, alg, use, x5t, ...numbers } = key;
  try {
    return await crypto.subtle.importKey('jwk', numbers, algorithmOf(scheme, key), false, [usage]);
  } catch {
    return undefined;
  }
}

interface SpareCurve {
  verify(signature: Uint8Array, data: Uint8Array): boolean;
  sign(data: Uint8Array): Uint8Array;
}

function spareCurve({ hash }: Scheme, key: Key): SpareCurve | undefined {
  const { crv, x, d } = key;
  if (crv === 'secp256k1' && hash === 'SHA-256') {
    const { secp256k1 } = load('curves');
    return {
      // Only Bitcoin refuses the higher of the two values that a signature can have.
      verify: (signature, data) => secp256k1.verify(signature, data, keys.pointOf(key), { lowS: false }),
      sign: (data) => secp256k1.sign(data, fromMember(d)),
    };
  }
  if (crv !== 'Ed25519' && crv !== 'Ed448') return undefined;
  const curve = load('curves')[keys.OCTET_CURVES[crv].id];
  return {
    verify: (signature, data) => curve.verify(signature, data, fromMember(x), { zip215: false }),
    sign: (data) => curve.sign(data, fromMember(d)),
  };
}
