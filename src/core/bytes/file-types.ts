import { filetypename } from 'magic-bytes.js';
import { startsWith, viewOf } from './arrays';
import { asciiText, textOrNothing } from './charsets';

export interface FileType {
  /** With its article: "a PNG image". */
  name: string;
  extension: string;
  mediaType: string;
  /** Its bytes are text as well. */
  isText?: boolean;
}

/**
 * The types of magic-bytes.js whose signatures are at least three fixed bytes. Its others, such as "BM"
 * and "MZ", turn up by chance in one short value of a few thousand, and its "class" takes in byte order marks.
 */
const TRUSTED: Readonly<Record<string, [name: string, mediaType: string, ...firstBytes: string[]]>> = {
  png: ['a PNG image', 'image/png', '\x89P'],
  jpg: ['a JPEG image', 'image/jpeg', '\xff\xd8'],
  gif: ['a GIF image', 'image/gif', 'GI'],
  webp: ['a WebP image', 'image/webp', 'RI'],
  avif: ['an AVIF image', 'image/avif', '\0\0'],
  tif: ['a TIFF image', 'image/tiff', 'II', 'MM'],
  pdf: ['a PDF document', 'application/pdf', '%P'],
  zip: ['a ZIP archive', 'application/zip', 'PK'],
  '7z': ['a 7-Zip archive', 'application/x-7z-compressed', '7z'],
  rar: ['a RAR archive', 'application/vnd.rar', 'Ra'],
  tar: ['a tar archive', 'application/x-tar'],
  xz: ['an xz stream', 'application/x-xz', '\xfd7'],
  woff: ['a WOFF font', 'font/woff', 'wO'],
  woff2: ['a WOFF2 font', 'font/woff2', 'wO'],
  wasm: ['a WebAssembly module', 'application/wasm', '\0a'],
  elf: ['an ELF program', 'application/x-executable', '\x7fE'],
  sqlite: ['an SQLite database', 'application/vnd.sqlite3', 'SQ'],
  wav: ['a WAV recording', 'audio/wav', 'RI'],
  flac: ['a FLAC recording', 'audio/flac', 'fL'],
  ogg: ['an Ogg stream', 'audio/ogg', 'Og'],
  mp4: ['an MP4 video', 'video/mp4', '\0\0'],
  webm: ['a WebM video', 'video/webm', '\x1aE'],
};

/** The package takes microseconds to say no, and it is asked about every key and hash. */
const FIRST_BYTES = new Set(
  Object.values(TRUSTED).flatMap(([, , ...pairs]) =>
    pairs.map((pair) => 256 * pair.charCodeAt(0) + pair.charCodeAt(1)),
  ),
);

const SHORTEST_FILE = 4;
/** The signature of tar lies deepest. */
const TAR_SIGNATURE_AT = 257;
const SIGNATURE_REACH = 512;

export function fileTypeOf(bytes: Uint8Array): FileType | undefined {
  if (bytes.length < SHORTEST_FILE) return undefined;
  const head = bytes.length > SIGNATURE_REACH ? bytes.subarray(0, SIGNATURE_REACH) : bytes;
  const mayBeTrusted = bytes.length > TAR_SIGNATURE_AT || FIRST_BYTES.has(256 * bytes[0] + bytes[1]);
  const extension =
    mayBeTrusted &&
    filetypename(head)
      .map((name) => name.toLowerCase())
      .find((name) => name in TRUSTED);
  if (extension) return { name: TRUSTED[extension][0], extension, mediaType: TRUSTED[extension][1] };
  if (startsWith(bytes, 0x1f, 0x8b, 8))
    return { name: 'a gzip stream', extension: 'gz', mediaType: 'application/gzip' };
  if (
    bytes[head.findIndex((byte) => byte > 0x20 && byte < 0x80)] === 0x3c &&
    /^\s*(?:<\?xml[^>]*>\s*)?<svg\b/.test(asciiText(head))
  ) {
    return { name: 'an SVG image', extension: 'svg', mediaType: 'image/svg+xml', isText: true };
  }
  return undefined;
}

const endsWith =
  (...last: number[]) =>
  (bytes: Uint8Array): boolean =>
    startsWith(bytes.subarray(-last.length), ...last);
const hasRiffSize = (bytes: Uint8Array): boolean => viewOf(bytes).getUint32(4, true) + 8 === bytes.length;
const hasWoffSize = (bytes: Uint8Array): boolean => bytes.length >= 12 && viewOf(bytes).getUint32(8) === bytes.length;

/** By extension: a closing mark, or a size in the header. */
const WHOLE: Readonly<Record<string, ((bytes: Uint8Array) => boolean) | undefined>> = {
  png: endsWith(0x49, 0x45, 0x4e, 0x44, 0xae, 0x42, 0x60, 0x82),
  jpg: endsWith(0xff, 0xd9),
  gif: endsWith(0, 0x3b),
  pdf: (bytes) => /%%EOF\s*$/.test(String.fromCharCode(...bytes.subarray(-8))),
  // The record that ends an archive without a comment.
  zip: (bytes) => startsWith(bytes.subarray(-22), 0x50, 0x4b, 5, 6),
  webp: hasRiffSize,
  wav: hasRiffSize,
  woff: hasWoffSize,
  woff2: hasWoffSize,
};

export function isWholeFile(bytes: Uint8Array): boolean | undefined {
  return WHOLE[fileTypeOf(bytes)?.extension ?? '']?.(bytes);
}

export function mediaTypeOf(bytes: Uint8Array): string {
  const isText = (): boolean => !bytes.includes(0) && textOrNothing(bytes) !== undefined;
  return fileTypeOf(bytes)?.mediaType ?? (isText() ? 'text/plain;charset=utf-8' : 'application/octet-stream');
}
