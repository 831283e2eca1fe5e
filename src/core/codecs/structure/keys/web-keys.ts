import { attempt, DecodeError } from '../../../errors';
import { parseJsonObject } from '../../../json/parse';
import * as keys from '../../credential';
import { type Credential, credentialOf, fromMember, type Key } from '../../credential';

type Members = Readonly<Partial<Record<string, string>>>;

const LABELS = ['kid', 'alg', 'use', 'x5t'];

/** A JSON Web Key, or the keys of a set (RFC 7517). */
export function webKeysIn(json: string): Credential[] {
  const document = json.includes('"kty"') ? parseJsonObject(json) : undefined;
  const all: unknown[] = Array.isArray(document?.keys) ? document.keys : [document];
  return all.flatMap((item) => {
    const members: Members = Object.fromEntries(
      Object.entries(item ?? {}).filter(([, value]) => typeof value === 'string'),
    );
    if (members.kty === undefined) return [];
    const kind = members.kty === 'oct' ? 'shared secret' : (members.d ?? members.priv) ? 'private key' : 'public key';
    const labels = Object.fromEntries(Object.entries(members).filter(([name]) => LABELS.includes(name)));
    return credentialOf(kind, () => ({ ...normalised(members), ...labels }));
  });
}

/** Writers differ in padding and in leading zeros. */
function normalised({ kty, crv = 'unnamed', n, e, x, y, d, p, q, dp, dq, qi, k }: Members): Key {
  if (kty === 'oct') return { kty, k: keys.toMember(fromMember(k)) };
  if (kty === 'OKP') return d ? keys.octetPrivateKey(crv, fromMember(d)) : keys.octetPublicKey(crv, fromMember(x));
  if (kty === 'RSA') {
    const factors = attempt(() => [p, q, dp, dq, qi].map(fromMember)) ?? [];
    return keys.rsaKey([fromMember(n), fromMember(e), ...(d ? [fromMember(d), ...factors] : [])]);
  }
  if (kty !== 'EC') throw new DecodeError(`Decant cannot compute with a key of the kind ${kty?.slice(0, 40)}`);
  if (d) return keys.ecPrivateKey(crv, fromMember(d));
  const { size } = keys.curveOf(keys.WEIERSTRASS_CURVES, crv);
  const [sizedX, sizedY] = [x, y].map((number) => keys.toMember(keys.toSize(fromMember(number), size)));
  return { kty, crv, x: sizedX, y: sizedY };
}
