// Small files for tests, which need no program to make them.
import { crc32, deflateSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { createTar } from 'nanotar';
import { noise } from './noise.mjs';

const bytesOf = (content) => new Uint8Array(Buffer.from(content));
const number = (value, size = 4) => Buffer.from(value.toString(16).padStart(2 * size, '0'), 'hex');

export function pngChunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
  return Buffer.concat([number(data.length), body, number(crc32(body))]);
}

/** Noise in RGB, so that the file has three bytes for each pixel. */
export function png(width, height, ...chunks) {
  const rows = noise(height * (3 * width + 1)).map((byte, i) => (i % (3 * width + 1) === 0 ? 0 : byte));
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    pngChunk('IHDR', Buffer.concat([number(width), number(height), Buffer.of(8, 2, 0, 0, 0)])),
    ...chunks,
    pngChunk('IDAT', deflateSync(rows)),
    pngChunk('IEND', ''),
  ]);
}

export const GIF = Buffer.from('474946383961020003008000000000000000002c00000000020003000002028451003b', 'hex');

export const svg = (inside = '') => `<svg xmlns="http://www.w3.org/2000/svg" width="24" height="12">${inside}</svg>`;

/** Half a second of silence. */
export function wav() {
  const little = (value, size) => number(value, size).reverse();
  const format = [
    little(16, 4),
    little(1, 2),
    little(1, 2),
    little(8000, 4),
    little(8000, 4),
    little(1, 2),
    little(8, 2),
  ];
  const parts = ['RIFF', little(4036, 4), 'WAVEfmt ', ...format, 'data', little(4000, 4), Buffer.alloc(4000, 128)];
  return Buffer.concat(parts.map((part) => Buffer.from(part)));
}

/** @param files Their contents by their names. Those named in `stored` are not compressed. */
export function zip(files, { stored = [], ...options } = {}) {
  const entries = Object.entries(files).map(([name, content]) => [
    name,
    [bytesOf(content), stored.includes(name) ? { level: 0 } : {}],
  ]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { mtime: '2026-03-04T05:06:08', ...options }));
}

export function tar(files) {
  const entries = Object.entries(files).map(([name, content]) => ({ name, data: bytesOf(content) }));
  return Buffer.from(createTar(entries, { attrs: { mtime: Date.UTC(2026, 2, 4, 5, 6) } }));
}

/** A JKS with one trusted certificate, in DER. */
export function keyStore(alias, certificate) {
  const text = (words) => [number(words.length, 2), Buffer.from(words)];
  const entry = [number(2), ...text(alias), number(0, 8), ...text('X.509'), number(certificate.length), certificate];
  return Buffer.concat([number(0xfeedfeed), number(2), number(1), ...entry, noise(20)]);
}

/** A TrueType font that has nothing but its names. */
export function font(family, style) {
  const names = [family, style].map((name) => Buffer.from(name, 'utf16le').swap16());
  const records = names.flatMap(({ length }, i) => [3, 1, 0x409, i + 1, length, i * names[0].length]);
  const table = Buffer.concat([...[0, 2, 30, ...records].map((value) => number(value, 2)), ...names]);
  const directory = [number(0x10000), number(1, 2), number(0, 6), Buffer.from('name'), number(0), number(28)];
  return Buffer.concat([...directory, number(table.length), table]);
}
