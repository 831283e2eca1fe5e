import { fromUint8Array, toUint8Array } from 'js-base64';

// The engine's own codecs, where it has any: Buffer in Node, and methods of Uint8Array in recent browsers.

type Encoding = 'base64' | 'base64url' | 'hex';

interface NodeBuffer {
  from(text: string, encoding: Encoding): Uint8Array;
  from(memory: ArrayBufferLike, offset: number, length: number): { toString(encoding: Encoding): string };
}

interface BuiltIns {
  fromHex(text: string): Uint8Array;
  fromBase64(text: string, options: { alphabet: Encoding }): Uint8Array;
  prototype: { toHex(): string };
}

/** V8 answers this at once for a string that it stores as single bytes. */
const BEYOND_ONE_BYTE = /[^\0-\xff]/;

const nodeBuffer = (globalThis as { Buffer?: NodeBuffer }).Buffer;
const builtIns = 'fromBase64' in Uint8Array ? (Uint8Array as unknown as BuiltIns) : undefined;

export function nativeEncode(bytes: Uint8Array, encoding: Encoding): string | undefined {
  if (nodeBuffer) return nodeBuffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(encoding);
  if (!builtIns) return undefined;
  // js-base64 hands over to the built-in. Without that, our own packer is the faster.
  return encoding === 'hex' ? builtIns.prototype.toHex.call(bytes) : fromUint8Array(bytes, encoding === 'base64url');
}

/** These decoders skip or stop at what is no digit, so text is sound only if it gives all the bytes it should. */
export function nativeDecode(text: string, encoding: 'base64' | 'hex', expectedLength: number): Uint8Array | undefined {
  const bytes = nodeBuffer ? bufferDecode(nodeBuffer, text, encoding) : builtInDecode(text, encoding);
  return bytes?.length === expectedLength ? bytes : undefined;
}

function bufferDecode(buffer: NodeBuffer, text: string, encoding: Encoding): Uint8Array | undefined {
  // Buffer reads only the low byte of a character, so "ń" would pass as "D".
  if (BEYOND_ONE_BYTE.test(text)) return undefined;
  const decoded = buffer.from(text, encoding);
  // Small Buffers share a pool with unrelated data, which callers must not be handed.
  return decoded.buffer.byteLength === decoded.length ? new Uint8Array(decoded.buffer) : new Uint8Array(decoded);
}

function builtInDecode(text: string, encoding: 'base64' | 'hex'): Uint8Array | undefined {
  try {
    if (encoding === 'hex') return builtIns?.fromHex(text);
    // In a browser without the built-in, js-base64 is faster than our own unpacker.
    if (!builtIns) return toUint8Array(text);
    return builtIns.fromBase64(text, { alphabet: /[_-]/.test(text.slice(0, 1024)) ? 'base64url' : 'base64' });
  } catch {
    return undefined;
  }
}
