import { fact } from '../../field';
import type { MessageField } from '../message/item';
import { explainCredential, readAuthenticatorData } from './authenticator-data';
import { explainKey } from './cose-key';
import { explainMessage } from './cose-message';
import { explainClaims } from './cwt';
import { embed, readInside, type CborContext } from './embedded';
import { entryOf, label, type Meaning, nameValue } from './labels';
import { SELF_DESCRIBED, tagOf } from './tags';

const [EMBEDDED_CBOR, CWT] = [24, 61];
/** IANA's registry of WebAuthn attestation formats, and Apple's App Attest. */
const FORMATS = [
  'packed',
  'tpm',
  'android-key',
  'android-safetynet',
  'fido-u2f',
  'apple',
  'apple-appattest',
  'compound',
  'none',
];

/** Finds the well-known things anywhere in a tree, and says in their fields what they are. Gives that of the root. */
export function explainShapes(
  item: MessageField,
  source: CborContext,
  tag?: number,
  isToken = false,
): Meaning | undefined {
  if (tag === EMBEDDED_CBOR) embed(item, source);
  if (!item.children) return undefined;
  const inner = item.isEmbedded ? { ...source, depth: source.depth + 1 } : source;
  if (item.kind === 'tag') {
    const number = tagOf(item);
    const isWrapper = number === CWT || number === SELF_DESCRIBED;
    const meaning = explainShapes(item.children[0], inner, isWrapper ? undefined : number, isToken || number === CWT);
    if (number === SELF_DESCRIBED) item.shape = item.summary;
    return meaning;
  }

  const meaning = item.shape ? undefined : meaningOf(item, inner, tag, isToken);
  if (meaning) label(item, meaning.words.filter(Boolean).join(' · '));
  for (const child of item.children) if (child.children) explainShapes(child, inner);
  return meaning;
}

function meaningOf(
  item: MessageField,
  source: CborContext,
  tag: number | undefined,
  isToken: boolean,
): Meaning | undefined {
  if (item.kind === 'array') return explainMessage(item, tag, isToken, source);
  if (item.kind !== 'map') return undefined;
  // Inside other data, a map that only looks like claims is far commoner than claims.
  const mayBeClaims = isToken || item.start === 0;
  return (
    explainKey(item) ?? explainAttestation(item, source) ?? (mayBeClaims ? explainClaims(item, isToken) : undefined)
  );
}

/** WebAuthn, section 6.5. An authenticator itself writes the same three entries under the keys 1, 2 and 3. */
function explainAttestation(map: MessageField, source: CborContext): Meaning | undefined {
  const format = entryOf(map, 'fmt') ?? entryOf(map, 1);
  if (format?.kind !== 'text') return undefined;
  const known = FORMATS.find((name) => name === format.value);
  const data = format.key ? entryOf(map, 2) : entryOf(map, 'authData');
  const statement = format.key ? entryOf(map, 3) : entryOf(map, 'attStmt');
  if (format.key ? !known || data?.kind !== 'bytes' : !data && !statement) return undefined;

  const inside = data && readInside(data, source, readAuthenticatorData);
  if (inside) {
    Object.assign(data, { children: inside.children }, inside.problem && { problem: inside.problem });
    delete data.holds;
    label(data, 'Authenticator data');
  }
  const algorithm = nameValue(entryOf(statement, 'alg'));
  map.shape = 'WebAuthn attestation';
  return {
    words: [map.shape, known, (inside && explainCredential(inside)) ?? algorithm],
    facts: statement?.children ? [fact('Attestation', 'not verified')] : [],
  };
}
