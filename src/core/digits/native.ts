type Encoding = 'base64' | 'base64url' | 'hex';

/** The little that we use of Node's Buffer, which the web hosts lack. */
interface NodeBuffer {
  from(text: string, encoding: Encoding): Uint8Array;
  from(memory: ArrayBufferLike, offset: number, length: number): { toString(encoding: Encoding): string };
  byteLength(text: string): number;
}

const nodeBuffer = (globalThis as { Buffer?: NodeBuffer }).Buffer;

export function nativeEncode(bytes: Uint8Array, encoding: Encoding): string | undefined {
  return nodeBuffer?.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(encoding);
}

/**
 * Buffer validates nothing: it skips or stops at foreign ASCII, and reads only the low byte of other characters.
 * So ASCII text is sound exactly if it gives as many bytes as its length promises.
 */
export function nativeDecode(text: string, encoding: Encoding, expectedLength: number): Uint8Array | undefined {
  if (nodeBuffer?.byteLength(text) !== text.length) return undefined;
  const decoded = nodeBuffer.from(text, encoding);
  if (decoded.length !== expectedLength) return undefined;
  // Small Buffers share a pool with unrelated data, which callers must not be handed.
  return decoded.buffer.byteLength === decoded.length ? new Uint8Array(decoded.buffer) : new Uint8Array(decoded);
}
