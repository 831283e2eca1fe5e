import { identityOf } from '../../codecs/credential';
import { oneLine } from '../../wording';
import { type Bundle, bundlesOf, isNamedAsKey, type Member } from './bundles';
import type { Check, Remark } from './check';

export const keyMismatch: Check = {
  code: 'key-mismatch',
  title: 'A private key does not match the certificate beside it',
  level: 'problem',
  run: (document) => bundlesOf(document).flatMap(remarksOn),
};

const keysOf = ({ members }: Bundle): Member[] => members.filter(({ kind }) => kind === 'private key');
export const certificatesOf = ({ members }: Bundle): Member[] => members.filter(({ certificate }) => certificate);

function remarksOn(bundle: Bundle): Remark[] {
  const { partner } = bundle;
  const [key, ...otherKeys] = keysOf(bundle);
  const certificates = certificatesOf(partner ?? bundle);
  // An encrypted key cannot be compared, and a file with several keys does not say which goes with what.
  if (!key?.key || otherKeys.length > 0 || !certificates.at(0)?.key) return [];
  const where = ({ name }: Bundle): string => (partner ? `in ${oneLine(name!, 40)}` : 'beside it');
  if (partner && isNamedAsKey(partner) && !isNamedAsKey(bundle))
    return [{ ...key.place, message: `The private key has changed places with the certificate ${where(partner)}.` }];
  const match = certificates.find(
    (certificate) => certificate.key && identityOf(certificate.key) === identityOf(key.key!),
  );
  if (!match)
    return [{ ...key.place, message: `The private key does not match the certificate ${where(partner ?? bundle)}.` }];
  // A server sends the first, so a key that goes with its issuer is the wrong one.
  const leaf = certificates.find(({ certificate }) => !certificate!.isAuthority);
  if (leaf === certificates[0] && match.certificate!.isAuthority)
    return [
      {
        ...key.place,
        message: `The private key matches an authority, and not the first certificate ${where(partner ?? bundle)}.`,
      },
    ];
  if (key.place === match.place)
    return [{ ...key.place, isConfirmation: true, message: 'The private key matches the certificate.' }];
  return [
    { ...key.place, isConfirmation: true, message: `It matches the certificate ${where(partner ?? bundle)}.` },
    { ...match.place, isConfirmation: true, message: `It matches the private key ${where(bundle)}.` },
  ];
}
