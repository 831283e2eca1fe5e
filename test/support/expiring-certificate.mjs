/** For shop.example and checkout.shop.example. */
const CERTIFICATE = atob(`
MIIBZTCCARegAwIBAgIUdeKIp0SPEARtN8p0W0gThsbGqxcwBQYDK2VwMBcxFTATBgNVBAMMDHNob3AuZXhhbXBsZTAeFw0yNjEyMjExNTM4Mjla
Fw0yNjEyMjIxNTM4MjlaMBcxFTATBgNVBAMMDHNob3AuZXhhbXBsZTAqMAUGAytlcAMhAH21tSrJxsxNwl5cDokZ5lTcvOmr6LRkIY4BB3QmXBai
o3UwczAdBgNVHQ4EFgQUsGxh1c2suYbEs+iYEWL0oq8MQKowHwYDVR0jBBgwFoAUsGxh1c2suYbEs+iYEWL0oq8MQKowDwYDVR0TAQH/BAUwAwEB
/zAgBgNVHREEGTAXghVjaGVja291dC5zaG9wLmV4YW1wbGUwBQYDK2VwA0EAP+Zij8N0BYLB/R8W1ji8UK1POywd5y/hnYdBMH16d5J7v2NDkwD2
jw0JaRf8+l5ncNm8tW6nx78s5DawsFgjBw==`);
/** Two times of 13 characters each, after their tags and lengths. */
const VALIDITY = /(.\r)\d{12}Z(.\r)\d{12}Z/;

/** A certificate in PEM that expires so many days from now. Its signature no longer holds, which nothing checks. */
export function certificateExpiringIn(days) {
  const until = new Date(Date.now() + days * 86_400_000).toISOString().replace(/\D/g, '').slice(2, 14);
  const digits = btoa(CERTIFICATE.replace(VALIDITY, (_, first, second) => `${first}200101000000Z${second}${until}Z`));
  return `-----BEGIN CERTIFICATE-----\n${digits.match(/.{1,64}/g).join('\n')}\n-----END CERTIFICATE-----\n`;
}
