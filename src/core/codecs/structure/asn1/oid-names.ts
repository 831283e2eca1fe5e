/** Names by arc, and then by the rest of the OID. Curves, hashes and ciphers go by their everyday names. */
// prettier-ignore
export const OID_NAMES = {
  // Names.
  '0.9.2342.19200300.100.1': { 1: 'userId', 3: 'mail', 25: 'domainComponent' },
  '2.5.4': {
    3: 'commonName', 4: 'surname', 5: 'serialNumber', 6: 'countryName', 7: 'localityName', 8: 'stateOrProvinceName',
    9: 'streetAddress', 10: 'organizationName', 11: 'organizationalUnitName', 12: 'title', 13: 'description',
    15: 'businessCategory', 16: 'postalAddress', 17: 'postalCode', 20: 'telephoneNumber', 41: 'name', 42: 'givenName',
    43: 'initials', 44: 'generationQualifier', 45: 'uniqueIdentifier', 46: 'dnQualifier', 65: 'pseudonym', 72: 'role',
    97: 'organizationIdentifier',
  },
  '1.3.6.1.4.1.311.60.2.1': {
    1: 'jurisdictionLocalityName', 2: 'jurisdictionStateOrProvinceName', 3: 'jurisdictionCountryName',
  },
  // Extensions, and the purposes and policies in them.
  '2.5.29': {
    9: 'subjectDirectoryAttributes', 14: 'subjectKeyIdentifier', 15: 'keyUsage', 16: 'privateKeyUsagePeriod',
    17: 'subjectAltName', 18: 'issuerAltName', 19: 'basicConstraints', 20: 'cRLNumber', 21: 'reasonCode',
    24: 'invalidityDate', 27: 'deltaCRLIndicator', 28: 'issuingDistributionPoint', 29: 'certificateIssuer',
    30: 'nameConstraints', 31: 'cRLDistributionPoints', 32: 'certificatePolicies', '32.0': 'anyPolicy',
    33: 'policyMappings', 35: 'authorityKeyIdentifier', 36: 'policyConstraints', 37: 'extKeyUsage',
    '37.0': 'anyExtendedKeyUsage', 46: 'freshestCRL', 54: 'inhibitAnyPolicy',
  },
  '1.3.6.1.5.5.7': {
    '1.1': 'authorityInfoAccess', '1.3': 'qcStatements', '1.11': 'subjectInfoAccess', '1.12': 'logotype',
    '1.24': 'tlsFeature', '1.31': 'acmeIdentifier', '2.1': 'cps', '2.2': 'userNotice', '3.1': 'serverAuth',
    '3.2': 'clientAuth', '3.3': 'codeSigning', '3.4': 'emailProtection', '3.8': 'timeStamping', '3.9': 'OCSPSigning',
    '3.17': 'ipsecIKE', '8.4': 'hardwareModuleName', '8.5': 'xmppAddr', '8.7': 'dnsSRV', '8.9': 'smtpUTF8Mailbox',
    '48.1': 'OCSP', '48.1.1': 'basicOCSPResponse', '48.1.2': 'ocspNonce', '48.1.5': 'ocspNoCheck', '48.2': 'caIssuers',
    '48.5': 'caRepository',
  },
  '2.23.140.1': {
    1: 'extendedValidation', '2.1': 'domainValidated', '2.2': 'organizationValidated', '2.3': 'individualValidated',
  },
  '2.16.840.1.113730.1': { 1: 'netscapeCertType', 13: 'netscapeComment' },
  '1.3.6.1.4.1.11129.2': {
    '1.17': 'androidKeyAttestation', '4.2': 'signedCertificateTimestamps', '4.3': 'precertificatePoison',
  },
  '1.3.6.1.4.1.311': {
    '2.1.4': 'spcIndirectData', '2.1.14': 'msExtensionRequest', '10.3.4': 'encryptingFileSystem', '17.1': 'cspName',
    '20.2': 'certificateTemplateName', '20.2.2': 'smartcardLogon', '20.2.3': 'userPrincipalName', '21.1': 'caVersion',
    '21.7': 'certificateTemplate', '21.10': 'applicationPolicies',
  },
  '1.3.6.1.4.1.45724': { '1.1.4': 'fidoAaguid', '2.1.1': 'fidoTransports' },
  // Keys and signatures.
  '1.2.840.113549.1.1': {
    1: 'rsaEncryption', 2: 'md2WithRSAEncryption', 4: 'md5WithRSAEncryption', 5: 'sha1WithRSAEncryption',
    7: 'RSAES-OAEP', 8: 'MGF1', 10: 'RSASSA-PSS', 11: 'sha256WithRSAEncryption', 12: 'sha384WithRSAEncryption',
    13: 'sha512WithRSAEncryption', 14: 'sha224WithRSAEncryption', 15: 'sha512-224WithRSAEncryption',
    16: 'sha512-256WithRSAEncryption',
  },
  '1.2.840.113549.1.3': { 1: 'dhKeyAgreement' },
  '1.2.840': { '10040.4.1': 'DSA', '10040.4.3': 'dsa-with-SHA1', '10046.2.1': 'dhPublicNumber' },
  '1.2.840.10045': {
    '1.1': 'primeField', '2.1': 'ecPublicKey', '4.1': 'ecdsa-with-SHA1', '4.3.1': 'ecdsa-with-SHA224',
    '4.3.2': 'ecdsa-with-SHA256', '4.3.3': 'ecdsa-with-SHA384', '4.3.4': 'ecdsa-with-SHA512',
  },
  '1.3.101': { 110: 'X25519', 111: 'X448', 112: 'Ed25519', 113: 'Ed448' },
  '2.16.840.1.101.3.4.3': {
    1: 'dsa-with-SHA224', 2: 'dsa-with-SHA256', 3: 'dsa-with-SHA384', 4: 'dsa-with-SHA512', 5: 'dsa-with-SHA3-224',
    6: 'dsa-with-SHA3-256', 7: 'dsa-with-SHA3-384', 8: 'dsa-with-SHA3-512', 9: 'ecdsa-with-SHA3-224',
    10: 'ecdsa-with-SHA3-256', 11: 'ecdsa-with-SHA3-384', 12: 'ecdsa-with-SHA3-512', 13: 'RSA-with-SHA3-224',
    14: 'RSA-with-SHA3-256', 15: 'RSA-with-SHA3-384', 16: 'RSA-with-SHA3-512', 17: 'ML-DSA-44', 18: 'ML-DSA-65',
    19: 'ML-DSA-87', 20: 'SLH-DSA-SHA2-128s', 21: 'SLH-DSA-SHA2-128f', 22: 'SLH-DSA-SHA2-192s', 23: 'SLH-DSA-SHA2-192f',
    24: 'SLH-DSA-SHA2-256s', 25: 'SLH-DSA-SHA2-256f', 26: 'SLH-DSA-SHAKE-128s', 27: 'SLH-DSA-SHAKE-128f',
    28: 'SLH-DSA-SHAKE-192s', 29: 'SLH-DSA-SHAKE-192f', 30: 'SLH-DSA-SHAKE-256s', 31: 'SLH-DSA-SHAKE-256f',
  },
  '2.16.840.1.101.3.4.4': { 1: 'ML-KEM-512', 2: 'ML-KEM-768', 3: 'ML-KEM-1024' },
  '1.2.156.10197.1': { 301: 'SM2', 401: 'SM3', 501: 'SM2-with-SM3' },
  // Curves.
  '1.2.840.10045.3.1': { 1: 'P-192', 7: 'P-256' },
  '1.3.132.0': {
    1: 'sect163k1', 10: 'secp256k1', 15: 'sect163r2', 16: 'sect283k1', 17: 'sect283r1', 26: 'sect233k1',
    27: 'sect233r1', 33: 'P-224', 34: 'P-384', 35: 'P-521', 36: 'sect409k1', 37: 'sect409r1', 38: 'sect571k1',
    39: 'sect571r1',
  },
  '1.3.36.3.3.2.8.1.1': {
    5: 'brainpoolP224r1', 7: 'brainpoolP256r1', 9: 'brainpoolP320r1', 11: 'brainpoolP384r1', 13: 'brainpoolP512r1',
  },
  // Hashes and ciphers.
  '1.3.14.3.2': { 7: 'DES-CBC', 26: 'SHA-1', 29: 'sha1WithRSA' },
  '1.2.840.113549': {
    '2.5': 'MD5', '2.7': 'hmacWithSHA1', '2.8': 'hmacWithSHA224', '2.9': 'hmacWithSHA256', '2.10': 'hmacWithSHA384',
    '2.11': 'hmacWithSHA512', '3.2': 'RC2-CBC', '3.4': 'RC4', '3.7': 'DES-EDE3-CBC',
  },
  '2.16.840.1.101.3.4.1': {
    2: 'AES-128-CBC', 5: 'AES-128-WRAP', 6: 'AES-128-GCM', 22: 'AES-192-CBC', 25: 'AES-192-WRAP', 26: 'AES-192-GCM',
    42: 'AES-256-CBC', 45: 'AES-256-WRAP', 46: 'AES-256-GCM',
  },
  '2.16.840.1.101.3.4.2': {
    1: 'SHA-256', 2: 'SHA-384', 3: 'SHA-512', 4: 'SHA-224', 5: 'SHA-512/224', 6: 'SHA-512/256', 7: 'SHA3-224',
    8: 'SHA3-256', 9: 'SHA3-384', 10: 'SHA3-512', 11: 'SHAKE128', 12: 'SHAKE256',
  },
  // Passwords.
  '1.2.840.113549.1.5': {
    3: 'pbeWithMD5AndDES-CBC', 10: 'pbeWithSHA1AndDES-CBC', 12: 'PBKDF2', 13: 'PBES2', 14: 'PBMAC1',
  },
  '1.2.840.113549.1.12.1': {
    1: 'pbeWithSHA1And128BitRC4', 2: 'pbeWithSHA1And40BitRC4', 3: 'pbeWithSHA1And3-KeyTripleDES-CBC',
    4: 'pbeWithSHA1And2-KeyTripleDES-CBC', 5: 'pbeWithSHA1And128BitRC2-CBC', 6: 'pbeWithSHA1And40BitRC2-CBC',
  },
  '1.3.6.1.4.1.11591.4': { 11: 'scrypt' },
  // Containers, and their attributes.
  '1.2.840.113549.1.7': {
    1: 'data', 2: 'signedData', 3: 'envelopedData', 4: 'signedAndEnvelopedData', 5: 'digestedData', 6: 'encryptedData',
  },
  '1.2.840.113549.1.9': {
    1: 'emailAddress', 2: 'unstructuredName', 3: 'contentType', 4: 'messageDigest', 5: 'signingTime',
    6: 'countersignature', 7: 'challengePassword', 8: 'unstructuredAddress', 14: 'extensionRequest',
    15: 'smimeCapabilities', '16.1.4': 'tstInfo', '16.1.9': 'compressedData', '16.1.23': 'authEnvelopedData',
    '16.2.12': 'signingCertificate', '16.2.14': 'timeStampToken', '16.2.47': 'signingCertificateV2', 20: 'friendlyName',
    21: 'localKeyId', '22.1': 'x509Certificate', 52: 'cmsAlgorithmProtection',
  },
  '1.2.840.113549.1.12.10.1': {
    1: 'keyBag', 2: 'pkcs8ShroudedKeyBag', 3: 'certBag', 4: 'crlBag', 5: 'secretBag', 6: 'safeContentsBag',
  },
  // Logging in, and network management.
  '1.2.840.113554.1.2': { 2: 'kerberos5' },
  '1.3.6.1.5.5': { 2: 'spnego' },
  '1.3.6.1.2.1.1': { '1.0': 'sysDescr', '2.0': 'sysObjectID', '3.0': 'sysUpTime', '5.0': 'sysName' },
} as const;
