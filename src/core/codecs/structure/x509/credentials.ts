import { bytesToInteger } from '../../../bytes/integers';
import { equal } from '../../../bytes/arrays';
import { attempt } from '../../../errors';
import type { Credential, Scheme } from '../../credential';
import { type Element, elementsIn, membersIn, oidIn } from '../asn1/elements';
import { oidName } from '../asn1/oids';
import { BOOLEAN, wrapper } from '../asn1/tags';
import { publicKeyIn } from '../keys/der-keys';
import { isCertificate } from './certificate';

/** RFC 4055 has these where the parameters of PSS say nothing. */
const PSS_DEFAULTS = { hash: 'SHA-1', saltLength: 20 };

const nameOf = (element: Element | undefined): string => oidName(oidIn(element)) ?? '';

/** Those that follow one another in the bytes, as far as they are sound. */
export function certificatesIn(bytes: Uint8Array): Credential[] {
  const elements = attempt(() => elementsIn(bytes)) ?? [];
  return elements.flatMap(({ whole }) => (isCertificate(whole) && attempt(() => certificateOf(whole))) || []);
}

/** Those that the signed data of PKCS #7 carries. */
export function bundledCertificatesIn(bytes: Uint8Array): Credential[] {
  const members = attempt(() => membersIn(membersIn(bytes, 2)[1].content, 0));
  const set = members?.find(({ tag }) => tag === wrapper(0));
  return set ? certificatesIn(set.content).map((credential) => ({ ...credential, isInSet: true })) : [];
}

export const requestedKeyIn = (bytes: Uint8Array): Credential[] =>
  attempt(() => [publicKeyIn(membersIn(membersIn(bytes, 1)[0].whole, 3)[2].whole)]) ?? [];

function certificateOf(der: Uint8Array): Credential {
  const [body, algorithm, signature] = membersIn(der, 3);
  const hasVersion = body.content[0] === wrapper(0);
  const [, , issuer, , subject, keyInfo, ...rest] = elementsIn(body.content, hasVersion ? 7 : 6).slice(
    Number(hasVersion),
  );
  const isSelfIssued = equal(issuer.whole, subject.whole);
  const extensions = rest.find(({ tag }) => tag === wrapper(3));
  const certificate = {
    der,
    // The first version has no extensions, and its roots are known only by issuing themselves.
    isAuthority: extensions ? saysAuthority(extensions) : isSelfIssued,
    isSelfIssued,
    body: body.whole,
    scheme: schemeOf(algorithm),
    signature: signature.content.subarray(1),
  };
  return { ...publicKeyIn(keyInfo.whole), kind: 'certificate', certificate };
}

function saysAuthority(extensions: Element): boolean {
  const all = membersIn(extensions.content, 0).map(({ content }) => elementsIn(content, 2));
  const constraints = all.find(([id]) => nameOf(id) === 'basicConstraints')?.at(-1);
  const flag = constraints && membersIn(constraints.content, 0).at(0);
  return flag?.tag === BOOLEAN && flag.content[0] !== 0;
}

function schemeOf(algorithm: Element): Scheme | undefined {
  const [id, parameters] = elementsIn(algorithm.content) as [Element, Element?];
  const name = nameOf(id);
  if (name === 'Ed25519' || name === 'Ed448') return { name: 'EdDSA' };
  if (name === 'RSASSA-PSS') return parameters && pssScheme(elementsIn(parameters.content, 0));
  const [, rsaBits, ecdsaBits] = /^sha(1|256|384|512)WithRSA|^ecdsa-with-SHA(1|256|384|512)$/.exec(name) ?? [];
  if (rsaBits) return { name: 'RSASSA-PKCS1-v1_5', hash: `SHA-${rsaBits}` };
  return ecdsaBits ? { name: 'ECDSA', hash: `SHA-${ecdsaBits}` } : undefined;
}

/** WebCrypto takes one hash for both the message and the mask. */
function pssScheme(parameters: Element[]): Scheme | undefined {
  const [hashing, masking, salt] = [0, 1, 2].map((number) => parameters.find(({ tag }) => tag === wrapper(number)));
  const hash = hashing ? nameOf(membersIn(hashing.content, 1)[0]) : PSS_DEFAULTS.hash;
  const maskHash = masking ? nameOf(membersIn(membersIn(masking.content, 2)[1].whole, 1)[0]) : PSS_DEFAULTS.hash;
  const saltLength = salt && Number(bytesToInteger(elementsIn(salt.content)[0].content));
  return hash === maskHash ? { name: 'RSA-PSS', hash, saltLength: saltLength ?? PSS_DEFAULTS.saltLength } : undefined;
}
