import { spells } from './arrays';
import { textOrNothing } from './charsets';
import * as marks from './file-marks';
import { endsAs, hasBrand, isRiff, isSfnt, startsAs, type Test } from './file-marks';

export interface FileType {
  /** With its article: "a PNG image". */
  name: string;
  extension: string;
  mediaType: string;
  /** Its bytes are text as well. */
  isText?: boolean;
}

interface Signature {
  type: FileType;
  matches: Test;
  /** By a closing mark, or a size in the header. */
  isWhole?: Test;
  /** The words of a media type that mean it, beside its extension. */
  aliases: readonly string[];
}

function file(
  name: string,
  extension: string,
  mediaType: string,
  matches: Test,
  { isWhole, aliases = [], isText }: Partial<Signature & FileType> = {},
): Signature {
  return { type: { name, extension, mediaType, ...(isText && { isText }) }, matches, isWhole, aliases };
}

const SFNT = ['ttf', 'otf', 'truetype', 'opentype', 'sfnt'];
const MP4_BRANDS = ['iso', 'mp4', 'avc1', 'M4V ', 'dash', 'mmp4', 'MSNV', 'FACE'];

/** Stricter than those of magic-bytes.js, which knows BMP, ICO and MP3 by two bytes that turn up by chance. */
const SIGNATURES: readonly Signature[] = [
  file('a PNG image', 'png', 'image/png', startsAs('\x89PNG\r\n\x1a\n'), {
    isWhole: endsAs('IEND\xaeB`\x82'),
    aliases: ['apng'],
  }),
  file('a JPEG image', 'jpg', 'image/jpeg', startsAs('\xff\xd8\xff'), {
    isWhole: endsAs('\xff\xd9'),
    aliases: ['jpeg', 'pjpeg'],
  }),
  file('a GIF image', 'gif', 'image/gif', startsAs('GIF87a', 'GIF89a'), { isWhole: endsAs('\0;') }),
  file('a WebP image', 'webp', 'image/webp', isRiff('WEBP'), { isWhole: marks.hasRiffSize }),
  file('an AVIF image', 'avif', 'image/avif', hasBrand('avif', 'avis')),
  file('a BMP image', 'bmp', 'image/bmp', marks.isBmp),
  file('an ICO image', 'ico', 'image/x-icon', marks.isIco, { aliases: ['icon'] }),
  file('an SVG image', 'svg', 'image/svg+xml', marks.isSvg, { isText: true }),
  file('a TIFF image', 'tif', 'image/tiff', startsAs('II*\0', 'MM\0*'), { aliases: ['tiff'] }),

  file('a TrueType font', 'ttf', 'font/ttf', isSfnt('\0\x01\0\0', 'true'), { aliases: SFNT }),
  file('an OpenType font', 'otf', 'font/otf', isSfnt('OTTO'), { aliases: SFNT }),
  file('a WOFF font', 'woff', 'font/woff', startsAs('wOFF'), { isWhole: marks.hasWoffSize }),
  file('a WOFF2 font', 'woff2', 'font/woff2', startsAs('wOF2'), { isWhole: marks.hasWoffSize }),
  file('an EOT font', 'eot', 'application/vnd.ms-fontobject', marks.isEot, {
    isWhole: marks.hasEotSize,
    aliases: ['fontobject'],
  }),

  file('a ZIP archive', 'zip', 'application/zip', startsAs('PK\x03\x04', 'PK\x05\x06'), { isWhole: marks.endsAsZip }),
  file('a tar archive', 'tar', 'application/x-tar', marks.isTar),
  file('a 7-Zip archive', '7z', 'application/x-7z-compressed', startsAs("7z\xbc\xaf'\x1c")),
  file('a RAR archive', 'rar', 'application/vnd.rar', startsAs('Rar!\x1a\x07')),
  file('a gzip stream', 'gz', 'application/gzip', startsAs('\x1f\x8b\x08'), { aliases: ['gzip', 'tar'] }),
  file('an xz stream', 'xz', 'application/x-xz', startsAs('\xfd7zXZ\0')),
  file('a bzip2 stream', 'bz2', 'application/x-bzip2', (bytes) => spells(bytes, 'BZh') && spells(bytes, '1AY&SY', 4)),
  file('a Java key store', 'jks', 'application/x-java-keystore', startsAs('\xfe\xed\xfe\xed\0\0\0')),
  file('a Java key store', 'jceks', 'application/x-java-jce-keystore', startsAs('\xce\xce\xce\xce\0\0\0')),

  file('a WAV recording', 'wav', 'audio/wav', isRiff('WAVE'), { isWhole: marks.hasRiffSize, aliases: ['wave'] }),
  file('an MP3 recording', 'mp3', 'audio/mpeg', marks.isMp3),
  file('a FLAC recording', 'flac', 'audio/flac', startsAs('fLaC')),
  file('an Ogg stream', 'ogg', 'audio/ogg', startsAs('OggS')),
  file('an M4A recording', 'm4a', 'audio/mp4', hasBrand('M4A '), { aliases: ['mp4'] }),
  file('an MP4 video', 'mp4', 'video/mp4', hasBrand(...MP4_BRANDS), { aliases: ['m4a'] }),
  file('a WebM video', 'webm', 'video/webm', startsAs('\x1aE\xdf\xa3')),

  file('a PDF document', 'pdf', 'application/pdf', startsAs('%PDF'), { isWhole: marks.endsAsPdf }),
  file('a WebAssembly module', 'wasm', 'application/wasm', startsAs('\0asm')),
  file('an ELF program', 'elf', 'application/x-executable', startsAs('\x7fELF')),
  file('an SQLite database', 'sqlite', 'application/vnd.sqlite3', startsAs('SQLite format 3\0')),
];

const signatureOf = (bytes: Uint8Array, among = SIGNATURES): Signature | undefined =>
  among.find(({ matches }) => matches(bytes));

export const fileTypeOf = (bytes: Uint8Array): FileType | undefined => signatureOf(bytes)?.type;

/** The same for a few types, which is quicker. */
export function fileTypeAmong(...extensions: string[]): typeof fileTypeOf {
  const among = SIGNATURES.filter(({ type }) => extensions.includes(type.extension));
  return (bytes) => signatureOf(bytes, among)?.type;
}

/** "PNG image" */
export const kindOf = ({ name }: FileType): string => name.replace(/^an? /, '');

export const isWholeFile = (bytes: Uint8Array): boolean | undefined => signatureOf(bytes)?.isWhole?.(bytes);

export function mediaTypeOf(bytes: Uint8Array): string {
  const isText = (): boolean => !bytes.includes(0) && textOrNothing(bytes) !== undefined;
  return fileTypeOf(bytes)?.mediaType ?? (isText() ? 'text/plain;charset=utf-8' : 'application/octet-stream');
}

/** A sentence on how the bytes contradict a media type. One that names no known type of file is taken on trust. */
export function contradictionOf(mediaType: string, bytes: Uint8Array): string | undefined {
  const [group, subtype = ''] = mediaType.toLowerCase().split(';')[0].trim().split('/');
  const words = subtype.split(/[.+-]/);
  const named = SIGNATURES.filter(({ type, aliases }) =>
    [type.extension, ...aliases].some((word) => words.includes(word)),
  );
  const actual = signatureOf(bytes);
  if (bytes.length === 0 || (actual && named.includes(actual))) return undefined;
  if (named.length === 0 && !(group === 'text' && actual && !actual.type.isText)) return undefined;
  const claim = named.at(0)?.type.name ?? 'text';
  return `The media type says ${claim}, but the bytes are ${actual?.type.name ?? 'not that'}.`;
}
