import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { filetypeextension } from 'magic-bytes.js';
import { fileTypeOf } from '../../src/core/bytes/file-types';
import { actionsFor } from '../../src/core/describe/describe';
import { fileNameOf } from '../../src/core/inspect/opening';
import { withFile } from '../../src/core/inspect/replacing';
import { findAround } from '../../src/core/recognise/around';
import { hoverTextOf } from '../../src/editor/hover/markdown';
import { detect, explain, scan } from '../../src/index';
import { font, GIF, png, pngChunk, svg, tar, wav, zip } from '../support/files.mjs';
import { fromHex, noise, toBase64, utf8 } from './helpers.mjs';

const uri = (type, bytes) => `data:${type};base64,${toBase64(bytes)}`;
const valueIn = (text) => findAround(text, text.length >> 1).value;
const hoverOf = (text) => hoverTextOf(valueIn(text));
const problemsOf = (field) => [field.problem ?? [], ...(field.children ?? []).map(problemsOf)].flat();

/** 64 × 48 in one colour, as sharp 0.35.6 wrote it. */
const AVIF = Buffer.from(
  `AAAAHGZ0eXBhdmlmAAAAAG1pZjFhdmlmbWlhZgAAANZtZXRhAAAAAAAAACFoZGxyAAAAAAAAAABwaWN0AAAAAAAAAAAAAAAAAAAAACJpbG9jAAAA
AERAAAEAAQAAAAAA+gABAAAAAAAAACYAAAAjaWluZgAAAAAAAQAAABVpbmZlAgAAAAABAABhdjAxAAAAAA5waXRtAAAAAAABAAAAVmlwcnAAAAA4
aXBjbwAAAAxhdjFDgSACAAAAABRpc3BlAAAAAAAAAEAAAAAwAAAAEHBpeGkAAAAAAwgICAAAABZpcG1hAAAAAAAAAAEAAQOBAgMAAAAubWRhdBIA
Cgk4FX+9pAQ0GkAyFxlCYwTAADQAAJfK4Kre7O+OvFAW+yCg`,
  'base64',
);

describe('the type of a file', () => {
  it('is the one that magic-bytes.js gives', () => {
    const starts = ['%PDF-1.7', 'fLaC', '\0asm', '\x7fELF', 'II*\0', 'wOFF', 'wOF2', '\0\0\0\x18ftypisom'];
    const samples = [png(1, 1), GIF, wav(), zip({ a: 'b' }), tar({ a: 'b' }), gzipSync('a')];
    for (const bytes of [...samples, ...starts.map((start) => Buffer.from(start.padEnd(40, '\0'), 'latin1'))]) {
      const { extension } = fileTypeOf(bytes);
      assert.ok(filetypeextension(bytes).join().toLowerCase().includes(extension), extension);
    }
  });

  it('is not told from two bytes', () => {
    for (const start of ['424d', '00000100', '00010000', 'fffb9000'])
      assert.equal(fileTypeOf(Uint8Array.from([...fromHex(start), ...noise(2000)])), undefined, start);
  });

  it('is MP3 where one frame follows another', () => {
    const frame = [...fromHex('fffb9000'), ...noise(413)];
    assert.equal(fileTypeOf(Uint8Array.from([...frame, ...frame])).extension, 'mp3');
  });

  it('is SVG after any prolog', () => {
    const prolog = '\ufeff<?xml version="1.0"?>\n<!-- <html> -->\n<!DOCTYPE svg [<!ENTITY a "b">]>\n';
    assert.equal(explain(utf8(prolog + svg())).summary, 'SVG image · 24 × 12');
    assert.equal(fileTypeOf(utf8(`<!-- <svg> --><html>${svg()}</html>`)), undefined);
  });
});

describe('a picture', () => {
  it('has its chunks as its tree', () => {
    const { summary, children } = explain(png(5, 3, pngChunk('tEXt', 'Software\0A plotter')));
    assert.equal(summary, 'PNG image · 5 × 3');
    assert.deepEqual(
      children.map(({ name, summary, value }) => [name, summary, value].filter(Boolean).join(' | ')),
      [
        'Signature',
        'IHDR | 5 × 3 · 8-bit RGB',
        'tEXt | Software | A plotter',
        'IDAT | pixels · 59 bytes',
        'IEND | end',
      ],
    );
  });

  it('has its size', () =>
    assert.deepEqual(
      [GIF, AVIF].map((bytes) => explain(bytes).summary),
      ['GIF image · 2 × 3', 'AVIF image · 64 × 48'],
    ));

  it('says that it is cut short, wherever that is', () => {
    for (const bytes of [png(5, 3), GIF, AVIF, utf8(svg('<g/>'))]) {
      assert.deepEqual(problemsOf(explain(bytes)), []);
      for (const missing of [2, 6]) assert.match(problemsOf(explain(bytes.subarray(0, -missing))).join(), /^Cut short/);
    }
    assert.match(hoverOf(toBase64(png(9, 9).subarray(0, 99))).body, /^⚠ Cut short at byte 99/);
  });

  it('is not called cut short because a hover inflates only its start', () => {
    const { answer, body } = hoverOf(toBase64(gzipSync(png(4, 4, pngChunk('fiLl', Buffer.alloc(2e6))))));
    assert.match(answer, /4 × 4/);
    assert.doesNotMatch(body, /Cut short/);
  });

  it('says which chunk is damaged, and what follows its end', () => {
    const bytes = png(5, 3);
    bytes[50] ^= 1;
    assert.deepEqual(problemsOf(explain(bytes)), ['The checksum of the IDAT chunk at byte 33 is wrong.']);
    const rest = explain(Buffer.concat([png(5, 3), zip({ hidden: 'text' })])).children.at(-1);
    assert.deepEqual([rest.name, rest.inner.structure.children[0].name], ['Trailing bytes', 'hidden']);
  });

  it('is drawn on a ground, and neither tiny nor huge', () => {
    const drawn = (bytes) =>
      /<svg [^>]*width='(\d+)' height='(\d+)'/.exec(decodeURIComponent(hoverOf(toBase64(bytes)).body));
    assert.deepEqual(drawn(png(16, 8)).slice(1), ['48', '24']);
    assert.deepEqual(drawn(png(100, 50)).slice(1), ['100', '50']);
    assert.deepEqual(drawn(png(720, 20)).slice(1), ['360', '10']);
  });

  it('is left to Open where Markdown cannot carry it', () => {
    const text = `"image/png": "${toBase64(png(600, 600))}\\n", "text/plain": ["A figure"]`;
    const { answer, body } = hoverOf(text);
    assert.deepEqual([answer, body], ['**PNG image · 600 × 600**', '*It is too large for a hover. Open shows it.*']);
    assert.deepEqual(actionsFor(valueIn(text)), ['open', 'save', 'replaceFile']);
    assert.ok(hoverOf(toBase64(png(150, 150))).body.startsWith('!['));
  });

  it('cannot break out of its place in the hover', () => {
    const { body } = hoverOf(uri('image/svg+xml', svg(`<text>')](https://example.com/x.png)</text>`)));
    assert.match(body, /^!\[an SVG image\]\(data:image\/svg\+xml,[\w%.+/=-]+\)$/);
  });
});

describe('a media type', () => {
  const notesOf = (type, bytes) => detect(uri(type, bytes))[0].notes;

  it('that the bytes contradict is a note', () => {
    assert.deepEqual(notesOf('image/png', GIF), ['The media type says a PNG image, but the bytes are a GIF image.']);
    assert.deepEqual(notesOf('text/plain', GIF), ['The media type says text, but the bytes are a GIF image.']);
    assert.deepEqual(notesOf('image/jpeg', 'Not found'), [
      'The media type says a JPEG image, but the bytes are not that.',
    ]);
  });

  it('that is only loose or unknown is none', () => {
    const office = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document';
    const pairs = [
      ['application/octet-stream', GIF],
      ['IMAGE/GIF;charset=utf-8', GIF],
      ['application/x-font-ttf', font('Sample', 'Bold')],
      ['font/opentype', font('Sample', 'Bold')],
      ['audio/x-wav', wav()],
      [office, zip({ a: 'b' })],
    ];
    for (const [type, bytes] of pairs) assert.deepEqual(notesOf(type, bytes), [], type);
  });
});

describe('a font', () => {
  it('is found in CSS, with its family and style', () => {
    const [{ reading }] = scan(`src: url(${uri('font/ttf', font('Sample Sans', 'Bold'))});`);
    assert.equal(reading.structure.summary, 'TrueType font · Sample Sans · Bold');
  });
});

describe('a file in the place of a value', () => {
  const replaced = (text, file) => withFile(valueIn(text), file);

  it('keeps the media type true', () => {
    assert.deepEqual(replaced(uri('image/png', png(2, 2)), GIF), { text: uri('image/gif', GIF), notes: [] });
    assert.equal(replaced(uri('image/png', GIF), GIF).text, uri('image/gif', GIF));
    const [regular, bold] = ['Regular', 'Bold'].map((style) => font('Sample', style));
    assert.equal(
      replaced(uri('font/truetype;charset=utf-8', regular), bold).text,
      uri('font/truetype;charset=utf-8', bold),
    );
  });

  it('keeps the wrapping, and says if the type has changed', () => {
    const wrapped = (bytes) =>
      toBase64(bytes)
        .match(/.{1,64}/g)
        .join('\n  ');
    assert.deepEqual(replaced(wrapped(png(9, 9)), png(12, 12)), { text: wrapped(png(12, 12)), notes: [] });
    assert.deepEqual(replaced(toBase64(png(9, 9)), GIF).notes, ['It was a PNG image, and is now a GIF image.']);
  });

  it('is compressed once, whether or not it comes so', () => {
    const [before, after] = [tar({ a: 'before' }), tar({ a: 'after' })];
    for (const file of [after, gzipSync(after)]) {
      const [{ chain, bytes }] = detect(replaced(toBase64(gzipSync(before)), file).text);
      assert.deepEqual([chain, Buffer.from(bytes)], [['base64', 'gzip'], after]);
    }
  });
});

describe('the name of a value as a file', () => {
  const names = [
    ['app.jar', zip({ a: 'b' }), 'app.jar'],
    ['bundle', zip({ a: 'b' }), 'bundle.zip'],
    ['data.tgz', gzipSync(tar({ a: 'b' })), 'data.tar'],
    ['data.tar.gz', gzipSync(tar({ a: 'b' })), 'data.tar'],
    ['logo.png', GIF, 'logo.gif'],
    [undefined, GIF, 'decoded.gif'],
  ];
  for (const [key, bytes, name] of names)
    it(`is ${name} under ${key}`, () => assert.equal(fileNameOf(valueIn(toBase64(bytes)), key), name));
});
