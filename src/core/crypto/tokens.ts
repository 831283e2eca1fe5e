import { sha1 } from '@noble/hashes/legacy.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { textToBytes } from '../bytes/charsets';
import { type Credential, describeKey, fromMember, type Key, type Scheme, toMember } from '../codecs/credential';
import type { SignedToken } from '../codecs/model';
import { attempt, DecodeError } from '../errors';
import { formatDuration, oneLine } from '../wording';
import { credentialsInFile } from './credentials';
import { type Outcome, sign, suits, verify } from './signatures';

// The signatures of JSON Web Tokens (RFC 7515 and 7518). Only a key that the user gives is ever used.

export interface TokenVerdict {
  signature: Outcome;
  /** The signature is valid, and so is the token at this moment. */
  isValid: boolean;
  /** "Signature valid; expired 3 days ago." */
  message: string;
}

const ALGORITHM = /^(HS|RS|PS|ES)(256|384|512)$/;
const SCHEME_NAMES = { HS: 'HMAC', RS: 'RSASSA-PKCS1-v1_5', PS: 'RSA-PSS', ES: 'ECDSA' } as const;
/** For the algorithms that allow only one. */
const CURVES: Readonly<Record<string, string | undefined>> = {
  ES256: 'P-256',
  ES384: 'P-384',
  ES512: 'P-521',
  ES256K: 'secp256k1',
  Ed25519: 'Ed25519',
  Ed448: 'Ed448',
};

function schemeOf({ header: { alg } }: SignedToken): Scheme | undefined {
  if (alg === 'EdDSA' || alg === 'Ed25519' || alg === 'Ed448') return { name: 'EdDSA' };
  const [, family, bits] = ALGORITHM.exec(alg === 'ES256K' ? 'ES256' : String(alg)) ?? [];
  if (!family) return undefined;
  return { name: SCHEME_NAMES[family as keyof typeof SCHEME_NAMES], hash: `SHA-${bits}`, saltLength: Number(bits) / 8 };
}

export const takesSecret = (token: SignedToken): boolean => schemeOf(token)?.name === 'HMAC';

/** Whether the token's algorithm takes such a key, and the key allows that algorithm. */
export function fits(token: SignedToken, key: Key | undefined): key is Key {
  const [scheme, alg] = [schemeOf(token), String(token.header.alg)];
  if (!key || !scheme || !suits(scheme, key)) return false;
  return (CURVES[alg] ?? key.crv) === key.crv && (key.alg ?? alg) === alg && key.use !== 'enc';
}

/** The member of the token's header that names this key, if one does. */
export function namingMember({ header }: SignedToken, { key, certificate }: Credential): string | undefined {
  const names = {
    kid: key?.kid,
    x5t: certificate ? toMember(sha1(certificate.der)) : key?.x5t,
    'x5t#S256': certificate && toMember(sha256(certificate.der)),
  };
  return Object.entries(names).find(([member, name]) => name !== undefined && header[member] === name)?.[0];
}

/** Anybody has a public key, so anybody could sign with it. */
export function sharedSecret(bytes: Uint8Array): Credential {
  if (bytes.length === 0) throw new DecodeError('The shared secret is empty');
  if (credentialsInFile(bytes).some(({ kind }) => kind === 'public key' || kind === 'certificate'))
    throw new DecodeError('That is a public key, which is never used as a shared secret');
  return { kind: 'shared secret', key: { kty: 'oct', k: toMember(bytes) } };
}

/** What is wrong whatever the key is. */
export function verdictWithoutKey(token: SignedToken): TokenVerdict | undefined {
  const { alg, crit = [] } = token.header;
  if (/^none$/i.test(String(alg)) || token.signature === '') return verdictOf(token, 'invalid', 'the token has none');
  if (!schemeOf(token)) return verdictOf(token, 'not checked', `Decant does not know ${oneLine(String(alg), 24)}`);
  const isUnderstood = Array.isArray(crit) && crit.every((name) => name === 'b64');
  return isUnderstood ? undefined : verdictOf(token, 'not checked', 'its header has a critical extension');
}

export async function verifyToken(token: SignedToken, given: readonly Credential[]): Promise<TokenVerdict> {
  const early = verdictWithoutKey(token);
  if (early) return early;
  const fitting = given.filter(({ key }) => fits(token, key));
  if (fitting.length === 0) return refusalOf(token, given);
  // A verifier that is told which key to take tries no other.
  const named = fitting.filter((credential) => namingMember(token, credential));
  const signature = attempt(() => fromMember(token.signature)) ?? new Uint8Array();
  const tried = (named.length > 0 ? named : fitting).map(({ key }) =>
    verify(schemeOf(token)!, key!, textToBytes(token.input), signature),
  );
  const outcomes = await Promise.all(tried);
  if (outcomes.includes('valid')) return verdictOf(token, 'valid');
  if (outcomes.includes('not checked')) return verdictOf(token, 'not checked', 'Decant cannot compute with that key');
  const other = takesSecret(token) ? 'another secret' : 'another key';
  const isPassedOver = named.length > 0 && named.length < fitting.length;
  return verdictOf(
    token,
    'invalid',
    `the token was changed, or signed with ${other}${isPassedOver ? ' than the one that it names' : ''}`,
  );
}

function refusalOf(token: SignedToken, given: readonly Credential[]): TokenVerdict {
  const { key, obstacle = 'There is no key to check it with' } = given.find(({ key }) => key) ?? given.at(0) ?? {};
  const alg = String(token.header.alg);
  if (!key) return verdictOf(token, 'not checked', obstacle.replace(/^The/, 'the'));
  if (takesSecret(token) && key.kty !== 'oct')
    return verdictOf(token, 'invalid', `${alg} takes a shared secret, and a public key is never used as one`);
  const kind = key.kty === 'oct' ? 'a shared secret' : `this key (${oneLine(key.alg ?? describeKey(key), 24)})`;
  return verdictOf(
    token,
    'invalid',
    given.length > 1 ? `none of these keys is for ${alg}` : `${kind} is not for ${alg}`,
  );
}

function verdictOf(token: SignedToken, signature: Outcome, reason?: string): TokenVerdict {
  const [holdsNow, time] = timeOf(token);
  return {
    signature,
    isValid: signature === 'valid' && holdsNow,
    message: reason ? `Signature ${signature}: ${reason}.` : `Signature ${signature}; ${time}.`,
  };
}

function timeOf({ from, until, unreadableClaim }: SignedToken): [holdsNow: boolean, inWords: string] {
  const now = Date.now();
  const distance = (time: number): string => formatDuration(Math.abs(time - now) / 1000);
  if (unreadableClaim) return [false, `its "${unreadableClaim}" is no number of seconds`];
  if (until !== undefined && until <= now) return [false, `expired ${distance(until)} ago`];
  if (from !== undefined && from > now) return [false, `not to be used for another ${distance(from)}`];
  return [true, until === undefined ? 'no expiry' : `expires in ${distance(until)}`];
}

/** The last segment for the token as it stands, by the algorithm that its header names. */
export async function signatureFor(token: SignedToken, given: readonly Credential[]): Promise<string> {
  const usable = given.filter(
    ({ kind, key }) => (kind === 'private key' || kind === 'shared secret') && fits(token, key),
  );
  const { key } = usable.find((credential) => namingMember(token, credential)) ?? usable.at(0) ?? {};
  const alg = oneLine(String(token.header.alg), 24);
  if (!key)
    throw new DecodeError(given.find(({ obstacle }) => obstacle)?.obstacle ?? `That is no private key for ${alg}`);
  return toMember(await sign(schemeOf(token)!, key, textToBytes(token.input)));
}
