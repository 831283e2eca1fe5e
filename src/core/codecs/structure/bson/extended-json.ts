import { viewOf } from '../../../bytes/arrays';
import { toBase64 } from '../../../bytes/digits/base64';
import { hexOf } from '../../../wording';
import type { MessageField } from '../message/item';
import { object, type Special } from '../message/print-json';
import { type LayoutPiece, quote } from '../message/layout';
import { Type } from './reader';

const OLD_BINARY = 2;
/** From 1970 to 9999. */
const LAST_RELAXED_DATE = 253_402_300_799_999n;

const quoted = ({ value = '' }: MessageField): string => quote(value);

/** MongoDB's relaxed Extended JSON, which mongoimport and the drivers read. */
export const extendedJson: Special = (item, { bytes, print }) => {
  const [first, second] = item.children ?? [];
  switch (item.head === undefined ? undefined : bytes[item.head]) {
    case Type.double:
      return Number.isFinite(Number(item.value)) ? undefined : object({ $numberDouble: quoted(item) });
    case Type.binary:
      return binary(item, bytes);
    case Type.objectId:
      return object({ $oid: quoted(item) });
    case Type.date: {
      const time = viewOf(bytes).getBigInt64(item.end - 8, true);
      return object({
        $date: time >= 0 && time <= LAST_RELAXED_DATE ? quoted(item) : object({ $numberLong: `"${time}"` }),
      });
    }
    case Type.decimal:
      return object({ $numberDecimal: quoted(item) });
    case Type.timestamp:
      return object({ $timestamp: object({ t: second.value!, i: first.value! }) });
    case Type.regex:
      return object({ $regularExpression: object({ pattern: quoted(first), options: quoted(second) }) });
    case Type.code:
      return object({ $code: quoted(item) });
    case Type.symbol:
      return object({ $symbol: quoted(item) });
    case Type.codeWithScope:
      return object({ $code: quoted(first), $scope: print(second) });
    case Type.pointer:
      return object({ $dbPointer: object({ $ref: quoted(first), $id: object({ $oid: quoted(second) }) }) });
    case Type.undefined:
      return object({ $undefined: 'true' });
    case Type.minKey:
      return object({ $minKey: '1' });
    case Type.maxKey:
      return object({ $maxKey: '1' });
    default:
      return undefined;
  }
};

function binary({ holds, end }: MessageField, bytes: Uint8Array): LayoutPiece {
  const data = holds as Uint8Array;
  const subtype = bytes[end - data.length - 1];
  // The old subtype starts with its size once more.
  const base64 = toBase64(subtype === OLD_BINARY ? data.subarray(4) : data);
  return object({ $binary: object({ base64: `"${base64}"`, subType: `"${hexOf(subtype, 2)}"` }) });
}
