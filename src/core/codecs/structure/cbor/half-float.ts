// IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction. DataView has it only in newer engines.

export function fromHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const normal = exponent < 31 ? (1024 + fraction) * 2 ** (exponent - 25) : fraction ? NaN : Infinity;
  return (bits >> 15 ? -1 : 1) * (exponent === 0 ? fraction * 2 ** -24 : normal);
}

/** The bits of a finite number, if 16 hold it exactly. */
export function toHalf(value: number): number | undefined {
  const size = Math.abs(value);
  const exponent = Math.max(-14, Math.floor(Math.log2(size)));
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  const bits = sign | (((exponent + 14) << 10) + size * 2 ** (10 - exponent));
  return exponent < 16 && fromHalf(bits) === value ? bits : undefined;
}

/** The fewest bytes that hold a number exactly. */
export function shortestFloatWidth(value: number): number {
  return !Number.isFinite(value) || toHalf(value) !== undefined ? 2 : Math.fround(value) === value ? 4 : 8;
}
