import { toBase64 } from '../../core/bytes/digits/base64';
import type { Picture, PictureSize } from '../../core/codecs/codec';

// A picture in a hover is drawn inside an SVG, which gives it a size and a ground. As an image, that can run no script
// and fetch nothing, and neither can a picture in it.

const LARGEST: PictureSize = { width: 360, height: 150 };
const SMALLEST_SIDE = 48;
const UNKNOWN_SIZE: PictureSize = { width: 96, height: 96 };
/** Black and white both stand out on these, whatever the theme. */
const SQUARES = "<path d='M0 0h16v16H0z' fill='#aaa'/><path d='M0 0h8v16h8V8H0z' fill='#999'/>";

/** Nothing, if the Markdown would be longer than `room`. */
export function pictureMarkdown(
  { bytes, mediaType, label, size = UNKNOWN_SIZE }: Picture,
  room: number,
): string | undefined {
  if ((4 * bytes.length) / 3 > room) return undefined;
  const scale = scaleFor(size);
  const [width, height] = [size.width, size.height].map((side) => Math.max(1, Math.round(side * scale)));
  const rendering = scale > 1 && mediaType !== 'image/svg+xml' ? 'pixelated' : 'auto';
  const before =
    `<svg xmlns='http://www.w3.org/2000/svg' width='${width}' height='${height}'>` +
    `<pattern id='g' width='16' height='16' patternUnits='userSpaceOnUse'>${SQUARES}</pattern>` +
    `<rect width='100%' height='100%' fill='url(#g)'/>` +
    `<image width='100%' height='100%' style='image-rendering:${rendering}' ` +
    `href='data:${mediaType};base64,`;
  const markdown = `![${label}](data:image/svg+xml,${inLink(before)}${toBase64(bytes)}${inLink("'/></svg>")})`;
  return markdown.length <= room ? markdown : undefined;
}

/** An icon is enlarged by a whole number, so that its pixels stay square. */
function scaleFor({ width, height }: PictureSize): number {
  const enlarged = Math.ceil(SMALLEST_SIDE / Math.max(width, height, 1));
  return Math.min(enlarged, LARGEST.width / width, LARGEST.height / height);
}

const inLink = (text: string): string =>
  encodeURIComponent(text).replace(/['()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
