import { viewOf } from '../../../bytes/arrays';
import { toBase64 } from '../../../bytes/digits/base64';
import { formatTime } from '../../../wording';
import type { Der } from '../asn1/reader';
import { OCTET_STRING } from '../asn1/tags';
import { bytesValue } from '../cursor';

// The list of RFC 6962, 3.3. It is in the syntax of TLS, where two bytes of length lead each part.

const LOG_ID_SIZE = 32;

function take(der: Der, size: number): Uint8Array {
  const start = der.at;
  der.skip(size);
  if (der.secrets.overlap(start, der.at)) der.cursor.fail('malformed', `A private key lies at byte ${start}`);
  return der.bytes.subarray(start, der.at);
}

const takeLength = (der: Der): number => viewOf(take(der, 2)).getUint16(0);

function readTimestamp(der: Der): void {
  const part = (name: string, read: () => string | undefined): string | undefined =>
    der.cursor.field(name, (field) => (field.value = read())).value;

  der.cursor.field('Timestamp', (timestamp) => {
    const end = takeLength(der) + der.at;
    part('Version', () => String(take(der, 1)[0] + 1));
    // Lists of logs give their ids in Base64.
    der.cursor.field('Log id', (field) => {
      const id = take(der, LOG_ID_SIZE);
      [field.value, field.summary] = [bytesValue(id), toBase64(id)];
    });
    timestamp.summary = part('Time', () => formatTime(Number(viewOf(take(der, 8)).getBigUint64(0))));
    const extensionsSize = takeLength(der);
    if (extensionsSize > 0) part('Extensions', () => bytesValue(take(der, extensionsSize)));
    part('Signature algorithm', () => bytesValue(take(der, 2)));
    part('Signature', () => bytesValue(take(der, takeLength(der))));
    if (der.at !== end) der.cursor.fail('malformed', `The timestamp should end at byte ${end}`);
  });
}

/** Gives how many there are. */
export function readTimestamps(der: Der): number {
  return der.within(OCTET_STRING, () => {
    takeLength(der);
    return der.each(() => readTimestamp(der)).length;
  });
}
