import { attributeOf, type XmlElement, xmlElementsOf, xmlRootOf } from '../../../bytes/xml';
import { count, oneLine, phrases } from '../../../wording';
import type { StructureCodec } from '../../codec';
import { expiryOf } from '../../expiry';
import { fact } from '../../field';
import type { Field } from '../../model';
import { SHAPE_BITS } from '../shaped-codec';

/** By the name of the root element. */
const KINDS: Readonly<Record<string, string | undefined>> = {
  AuthnRequest: 'SAML request',
  Response: 'SAML response',
  Request: 'SAML request',
  Assertion: 'SAML assertion',
  LogoutRequest: 'SAML logout request',
  LogoutResponse: 'SAML logout response',
  ArtifactResolve: 'SAML artifact request',
  ArtifactResponse: 'SAML artifact response',
  AttributeQuery: 'SAML attribute query',
};
const NAMESPACE = /urn:oasis:names:tc:SAML:[\d.]+:(?:protocol|assertion)/;
const MOST_ELEMENTS = 10_000;

/** It stays XML. What it claims is listed, and nothing is verified. */
export const saml: StructureCodec = {
  kind: 'structure',
  id: 'saml',
  label: 'SAML',
  extension: 'xml',
  isText: true,
  isNotable: true,
  accepts(bytes) {
    const root = xmlRootOf(bytes);
    return root !== undefined && Object.hasOwn(KINDS, root.name) && NAMESPACE.test(root.text);
  },
  evidence: SHAPE_BITS,
  read(bytes) {
    const elements = xmlElementsOf(bytes, MOST_ELEMENTS);
    const whole: Field = { name: 'SAML', start: 0, end: bytes.length };
    const kind = saml.accepts(bytes) ? KINDS[elements.at(0)?.name ?? ''] : undefined;
    if (!kind) return { ...whole, problem: { code: 'malformed', message: 'The root element is none of SAML’s.' } };
    if (!elements[0].isClosed && elements.length < MOST_ELEMENTS)
      whole.problem = {
        code: 'cut-short',
        message: `Cut short at byte ${bytes.length}: the root element is not closed.`,
      };
    return { ...whole, ...claimsOf(kind, elements) };
  },
};

function claimsOf(kind: string, elements: readonly XmlElement[]): Pick<Field, 'summary' | 'children'> {
  const all = (...names: string[]): XmlElement[] => elements.filter(({ name }) => names.includes(name));
  const textOf = (element: XmlElement | undefined): string | undefined => element?.text.trim() || undefined;
  const [root] = elements;
  const assertions = all('Assertion', 'EncryptedAssertion');
  // SAML 1 has an attribute for it.
  const issuer = textOf(all('Issuer').at(0)) ?? attributeOf(assertions.at(0), 'Issuer');
  // An attribute's value can be a name too.
  const subject = textOf(
    all('NameID', 'NameIdentifier').find(({ parent }) => parent === root || parent?.name === 'Subject'),
  );
  const status = all('StatusCode').map((code) => attributeOf(code, 'Value')?.replace(/.*:/, ''));
  const from = attributeOf(all('Conditions').at(0), 'NotBefore');
  const ends = [root, ...all('Conditions', 'SubjectConfirmationData')].flatMap(
    (one) => attributeOf(one, 'NotOnOrAfter') ?? [],
  );
  const until = ends.sort((a, b) => (timeOf(a) ?? Infinity) - (timeOf(b) ?? Infinity)).at(0);

  const facts = {
    Issuer: issuer,
    Subject: subject,
    'Not before': from,
    'Not on or after': until,
    Issued: from === undefined ? attributeOf(root, 'IssueInstant') : undefined,
    Audience: textOf(all('Audience').at(0)),
    Destination: attributeOf(root, 'Destination'),
    'Answer to': attributeOf(root, 'AssertionConsumerServiceURL'),
    Status: status.length > 0 ? status.join(', ') : undefined,
    Signature: all('Signature').length > 0 ? 'not verified' : undefined,
  };
  return {
    summary: phrases(
      kind + (issuer ? ` from ${oneLine(issuer, 60)}` : '') + (subject ? ` for ${oneLine(subject, 40)}` : ''),
      status.length > 0 && status[0] !== 'Success' && 'failed',
      // A second one is how signatures are got round, so it must not go unseen.
      assertions.length > 1 && count(assertions.length, 'assertion'),
      all('EncryptedAssertion', 'EncryptedID').length > 0 && 'encrypted',
      expiryOf({ from: timeOf(from), until: timeOf(until) }),
    ),
    children: Object.entries(facts).flatMap(([name, value]) => (value === undefined ? [] : fact(name, value))),
  };
}

/** SAML's times are in UTC, whether or not they say so. */
function timeOf(text = ''): number | undefined {
  const time = /^\d{4}-/.test(text) ? Date.parse(/(?:Z|[+-]\d\d:\d\d)$/.test(text) ? text : `${text}Z`) : NaN;
  return Number.isNaN(time) ? undefined : time;
}
