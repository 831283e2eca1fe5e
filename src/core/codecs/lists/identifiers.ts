import type { Codec } from '../codec';
import { openpgp } from '../text/armour/openpgp';
import { openvpnKey } from '../text/armour/openvpn-key';
import { ssh2Key } from '../text/armour/ssh2-key';
import { binData } from '../text/ids/bin-data';
import { objectId } from '../text/ids/object-id';
import { ulid } from '../text/ids/ulid';
import { flaskCookie } from '../text/tokens/flask-cookie';
import { jwe } from '../text/tokens/jwe';
import { railsCookie } from '../text/tokens/rails-cookie';
import { urlToken } from '../text/tokens/url-token';

export const identifiers: readonly Codec[] = [
  ulid,
  objectId,
  binData,
  urlToken,
  openpgp,
  openvpnKey,
  ssh2Key,
  jwe,
  flaskCookie,
  railsCookie,
];
