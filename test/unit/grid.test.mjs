import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { GifWriter } from 'omggif';
import { encode } from 'uqr';
import { prepareZXingModule } from 'zxing-wasm/reader';
import { GRID_PRESETS, gridDrawer, gridShape, planGrid } from '../../src/core/fountain/grid';
import { drawQr } from '../../src/core/fountain/qr';
import { byteCapacity } from '../../src/core/fountain/qr-plan';
import { rawQrDrawer } from '../../src/core/fountain/qr-raw';
import { sendBody } from '../../src/core/fountain/sender';
import { qrs } from '../../src/core/fountain/wires/qrs';
import { framesInCode } from '../../src/core/fountain/wires/wires';
import { createReceiver, createSender } from '../../src/index';
import { framesOfGif } from '../../webview/worker/gif';
import { readCodes } from '../../webview/worker/scanner';
import { assertRefused, noise } from './helpers.mjs';

prepareZXingModule({
  overrides: {
    wasmBinary: readFileSync(createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm')),
  },
});

/** A GIF with two pixels to a module. */
function gifOf(pictures, palette = [0xffffff, 0]) {
  const [width, height] = [2 * pictures[0].width, 2 * pictures[0].height];
  const buffer = new Uint8Array(pictures.length * width * height + 100);
  const writer = new GifWriter(buffer, width, height, { palette });
  for (const { modules } of pictures) {
    const pixelAt = (_, i) => modules[((i / width) >> 1) * (width / 2) + ((i % width) >> 1)];
    writer.addFrame(0, 0, width, height, new Uint8Array(width * height).map(pixelAt));
  }
  return buffer.slice(0, writer.end());
}

async function receiveGif(gif) {
  const receiver = createReceiver();
  for (const [pixels] of framesOfGif(gif))
    for (const frame of (await readCodes(pixels, true)).flatMap(framesInCode)) receiver.add(frame);
  return receiver;
}

describe('Fast mode', () => {
  it('draws raw bytes module for module as uqr does', () => {
    for (let version = 1; version <= 20; version++) {
      const draw = rawQrDrawer(version);
      const options = { ecc: 'L', minVersion: version, maxVersion: version, maskPattern: 0, border: 0 };
      for (const bytes of [noise(byteCapacity(version)), noise(version)])
        assert.equal(
          draw(bytes).modules.join(),
          encode([...bytes], options)
            .data.flat()
            .map(Number)
            .join(),
        );
      assert.throws(() => draw(noise(byteCapacity(version) + 1)), /do not fit/);
    }
  });

  it('fits as many codes as there is room for', () => {
    assert.deepEqual(gridShape(13, 442, 223), { columns: 6, rows: 3 });
    assert.deepEqual(gridShape(13, 441, 10), { columns: 5, rows: 1 });
    const { width, height } = gridDrawer(13, () => noise(9))({ columns: 6, rows: 3 });
    assert.deepEqual([width, height], [442, 223]);
  });

  for (const { label, version } of GRID_PRESETS) {
    it(`is read from a GIF of grids for "${label}"`, async () => {
      const body = qrs.pack({ bytes: noise(5000) }, false);
      const draw = gridDrawer(version, sendBody(body, { ...planGrid(5000, version), seed: 1 }).next);
      const receiver = await receiveGif(gifOf(Array.from({ length: 4 }, () => draw({ columns: 3, rows: 2 }))));
      assert.deepEqual([receiver.progress().received, receiver.result().bytes], [24, noise(5000)]);
    });
  }
});

describe('the picture reader', () => {
  const { size, modules } = drawQr(createSender(noise(9), { wire: 'ur' }).nextText(), 2, 0);
  const picture = { width: size, height: size, modules };

  it('falls back to a thorough search, which finds a light code on a dark ground', async () => {
    assert.deepEqual((await receiveGif(gifOf([picture], [0, 0xffffff]))).result().bytes, noise(9));
  });

  it('refuses a frame of a GIF that is larger than the GIF', () => {
    const gif = gifOf([picture]);
    // After the header, the palette and the frame's mark and place.
    gif.fill(0xff, 24, 28);
    assertRefused(() => [...framesOfGif(gif)], 'Its frame 1 reaches outside its 66 × 66 pixels.');
  });
});
