// Signs of a private key in text, for one that no structure can place: cut short, in pieces, or printed as numbers.

const ARMOUR = /-----BEGIN [\w ]{0,32}PRIVATE/;
/** As `openssl rsa -text` and its kin print them. */
const PRINTED_NUMBERS = /^(?:priv|privateExponent|prime1):\s+[\da-f]{2}:/m;
const WEB_KEY = /\bkty\\{0,7}["']\s*:/;
const WEB_KEY_SECRET = /["'][dk]\\{0,7}["']\s*:/;

export function looksPrivate(text: string): boolean {
  return ARMOUR.test(text) || PRINTED_NUMBERS.test(text) || (WEB_KEY.test(text) && WEB_KEY_SECRET.test(text));
}
