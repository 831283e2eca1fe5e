// Callers in plain JavaScript have no type checker, and a mix-up would fail somewhere deep inside.

export function requireBytes(bytes: unknown): Uint8Array {
  if (!ArrayBuffer.isView(bytes))
    throw new TypeError('Bytes are a Uint8Array; decode("text", …) makes one of a string.');
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function requireText(text: unknown): string {
  if (typeof text !== 'string') throw new TypeError('Text is a string; encode("text", …) makes one of bytes.');
  return text;
}
