import { count } from '../../../wording';
import type { Field } from '../../model';
import { readAny } from '../asn1/any';
import type { OidName } from '../asn1/oids';
import type { Der } from '../asn1/reader';
import { INTEGER, OCTET_STRING, SEQUENCE } from '../asn1/tags';
import { spellBytes } from '../asn1/values';

export interface Algorithm {
  known?: OidName;
  field: Field;
}

/** Reads the parameters that it knows, and gives a better summary of the algorithm. */
type ParameterReader = (der: Der, known: OidName | undefined) => string | undefined;

/** An AlgorithmIdentifier (RFC 5280, 4.1.1.2). */
export function readAlgorithm(der: Der, name: string, readParameters?: ParameterReader): Algorithm {
  let known: OidName | undefined;
  const field = der.element(name, SEQUENCE, (field) => {
    ({ known, label: field.summary } = der.oid('Id'));
    if (der.hasMore) field.summary = readParameters?.(der, known) ?? field.summary;
    if (der.hasMore) readAny(der, 'Parameters');
  });
  return { known, field };
}

/** A cipher, or a scheme of PKCS #5 or #12 that makes its key from a password. */
export function readEncryption(der: Der): Field {
  return readAlgorithm(der, 'Encryption', readSchemeParameters).field;
}

const readSchemeParameters: ParameterReader = (der, known) => {
  if (known?.startsWith('pbeWith')) return `${known}, ${readSaltAndIterations(der)}`;
  if (known !== 'PBES2') return undefined;
  return der.within(SEQUENCE, () => {
    const derivation = readAlgorithm(der, 'Key derivation', readDerivationParameters);
    return `${readAlgorithm(der, 'Cipher').field.summary}, ${derivation.field.summary}`;
  });
};

const readDerivationParameters: ParameterReader = (der, known) =>
  known === 'PBKDF2' ? `${known} with ${readSaltAndIterations(der)}` : undefined;

function readSaltAndIterations(der: Der): string {
  return der.within(SEQUENCE, () => {
    der.value('Salt', OCTET_STRING, spellBytes);
    const { value } = der.value('Iterations', INTEGER);
    der.optional('Key length', INTEGER);
    if (der.hasMore) readAlgorithm(der, 'Hash');
    return count(Number(value), 'iteration');
  });
}
