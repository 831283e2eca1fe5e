const BIAS = 6176;
const DIGITS = 34;

/** IEEE 754 decimal128 with a binary coefficient, spelled as MongoDB's specification asks. */
export function decimal128(bits: bigint): string {
  const sign = bits >> 127n ? '-' : '';
  const combination = Number((bits >> 122n) & 31n);
  if (combination === 31) return 'NaN';
  if (combination === 30) return `${sign}Infinity`;
  // A coefficient of more than 34 digits stands for zero, and the second layout holds no other.
  const isLarge = combination >> 3 === 3;
  const exponent = Number((bits >> (isLarge ? 111n : 113n)) & 0x3fffn) - BIAS;
  const coefficient = String(BigInt.asUintN(113, bits));
  const digits = isLarge || coefficient.length > DIGITS ? '0' : coefficient;

  const magnitude = exponent + digits.length - 1;
  if (exponent > 0 || magnitude < -6) {
    return `${sign}${digits.replace(/^.(?=.)/, '$&.')}E${magnitude < 0 ? '' : '+'}${magnitude}`;
  }
  if (exponent === 0) return sign + digits;
  const padded = digits.padStart(1 - exponent, '0');
  return `${sign}${padded.slice(0, exponent)}.${padded.slice(exponent)}`;
}
