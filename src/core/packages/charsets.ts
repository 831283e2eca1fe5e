// The built-in TextDecoder cannot write, and that of Node misreads windows-1252 and several Asian charsets.
export { normalizeEncoding } from '@exodus/bytes/encoding-lite.js';
export { createMultibyteDecoder, createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
export { createSinglebyteDecoder } from '@exodus/bytes/single-byte.js';
