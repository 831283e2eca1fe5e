// Keys and certificates that are made for one run of the tests. WebCrypto serves Node and both extension hosts.
import 'reflect-metadata';
import { BasicConstraintsExtension, PemConverter, X509CertificateGenerator } from '@peculiar/x509';

const EC = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };
const DAY = 86_400_000;

/** A certificate and its key, both in PEM. With no issuer, it signs itself. */
export async function issue(name, { issuer, isAuthority = false, keys } = {}) {
  keys ??= await crypto.subtle.generateKey(EC, true, ['sign', 'verify']);
  const certificate = await X509CertificateGenerator.create({
    subject: `CN=${name}`,
    issuer: `CN=${issuer?.name ?? name}`,
    notAfter: new Date(Date.now() + 900 * DAY),
    signingAlgorithm: EC,
    publicKey: keys.publicKey,
    signingKey: (issuer?.keys ?? keys).privateKey,
    extensions: [new BasicConstraintsExtension(isAuthority)],
  });
  const key = PemConverter.encode(await crypto.subtle.exportKey('pkcs8', keys.privateKey), 'PRIVATE KEY');
  return { name, keys, crt: `${certificate.toString('pem')}\n`, key: `${key}\n` };
}

/** A root, its intermediate, an impostor with that one's name, and two leaves of the intermediate. */
export async function family() {
  const root = await issue('Sample Root', { isAuthority: true });
  const [middle, impostor] = await Promise.all(
    [1, 2].map(() => issue('Sample Issuer', { issuer: root, isAuthority: true })),
  );
  const [leaf, other] = await Promise.all(
    ['shop.example', 'mail.example'].map((name) => issue(name, { issuer: middle })),
  );
  return { root, middle, impostor, leaf, other };
}

export const tlsSecret = (crt, key) =>
  `kind: Secret\ntype: kubernetes.io/tls\ndata:\n  tls.crt: ${btoa(crt)}\n  tls.key: ${btoa(key)}\n`;
