import type { Codec } from '../codec';
import { asn1 } from '../structure/asn1/asn1';
import { key } from '../structure/keys/key';
import { ssh } from '../structure/ssh/ssh';
import { crl } from '../structure/x509/crl';
import { csr } from '../structure/x509/csr';
import { pkcs7 } from '../structure/x509/pkcs7';
import { x509 } from '../structure/x509/x509';

export const certificates: readonly Codec[] = [x509, csr, crl, pkcs7, key, asn1, ssh];
