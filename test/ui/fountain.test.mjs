import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { encode as encodeCbor } from 'cbor2';
import * as luby from 'luby-transform';
import bcUr from '@ngraveio/bc-ur';
import { encode as drawQr } from 'uqr';
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
import { launchBrowser } from '../../scripts/browser.mjs';
import { assertAccessible, becomes, noise, saved, shows, useWorkbench } from './shared.mjs';
import { untilItPasses } from '../support/eventually.mjs';

prepareZXingModule({
  overrides: {
    wasmBinary: readFileSync(createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm')),
  },
});

/** Frames as Qrs makes them, and enough of them for any luck. */
function qrsFrames(bytes, filename, sliceSize = 200) {
  const message = luby.appendFileHeaderMetaToBuffer(new Uint8Array(bytes), {
    filename,
    contentType: 'application/octet-stream',
  });
  const encoder = luby.createEncoder(message, sliceSize);
  const blocks = Array.from({ length: encoder.k }, (_, i) => encoder.createBlock(i === 0 ? [0] : [i - 1, i]));
  return blocks.map((block) => `https://qrs.example/#${Buffer.from(luby.blockToBinary(block)).toString('base64')}`);
}

/** Grey pixels of a QR code, four to a module, on a square of 480. */
function picture(text) {
  const { data } = drawQr(text, { border: 8 });
  return Buffer.alloc(480 * 480).map((_, i) => (data[Math.floor(i / 480) >> 2]?.[(i % 480) >> 2] ? 16 : 235));
}

describe('the fountain panel', () => {
  let code, panel;
  useWorkbench((opened) => ({ panel } = code = opened));
  const button = (name) => panel.getByRole('button', { name, exact: true });
  const view = () => panel.getByRole('tabpanel');
  const frameNumber = async () => Number((await panel.locator('.frame-number').textContent()).split(' ')[1]);
  const paste = (frames) => panel.getByLabel('Frames', { exact: true }).fill(frames.join('\n'));

  async function send(name, bytes) {
    await code.openFile(name, bytes);
    await code.command('Decant: Send File as QR Codes');
    await panel.getByRole('heading', { name }).waitFor({ timeout: 90_000 });
  }

  async function receiveFile(name) {
    await code.command('Decant: Receive a File Sent by QR');
    // The button moves while the file before is read, so a click may miss it.
    await untilItPasses(async () => {
      if (!(await code.input.isVisible())) await button('Open Files…').click();
      await code.input.waitFor({ timeout: 5000 });
    });
    await code.chooseFile(name);
  }

  async function saveResult(name) {
    await button('Save As…').click({ timeout: 90_000 });
    const suggested = await code.chooseFile(name);
    return [suggested, await saved(code, name)];
  }

  it('is read by luby-transform from screenshots, a third of them dropped', async () => {
    await send('двоичный.bin', noise(12_000));
    await button('Pause').click();
    const [decoder, sizes] = [luby.createDecoder(), new Set()];
    for (let shot = 0, isDone = false; !isDone; shot++) {
      const next = (await frameNumber()) + 1;
      await button('Next block').click();
      await becomes(frameNumber, next);
      if (shot % 3 === 0) continue;
      const canvas = panel.getByRole('img', { name: 'QR code' });
      const [{ text }] = await readBarcodes(await canvas.screenshot());
      sizes.add((await canvas.boundingBox()).width);
      isDone = decoder.addBlock(luby.binaryToBlock(Uint8Array.from(Buffer.from(text, 'base64'))));
    }
    const [bytes, { filename }] = luby.readFileHeaderMetaFromBuffer(decoder.getDecoded());
    assert.deepEqual([Buffer.from(bytes), filename, sizes.size], [noise(12_000), 'двоичный.bin', 1]);
  });

  it('sends unsaved edits, decodes them in its simulation, and shows each block', async () => {
    await code.openFile('draft.txt', 'stored');
    await code.page.keyboard.type('typed, ');
    await code.command('Decant: Send File as QR Codes');
    await shows(
      view(),
      /draft.txt 13 bytes.*knows nothing of the other device.*The simulation needed 1.00 frames a slice.*Degree 1 Indices 0.*[01]{8} [01]{8}/,
    );
    await button('Pause').click();
    await panel.getByLabel('URL prefix').fill('https://qrs.example/');
    await button('Next block').click();
    await becomes(
      () =>
        button('Copy Frame')
          .click()
          .then(() => code.clipboard()),
      /^https:\/\/qrs.example\/#AQAAAAAAAAAB/,
    );
    await button('Inspect Block').click();
    await shows(view(), /fountain frame.*Degree 1 Indices 0.*Stream checksum/);
  });

  it('says what to do on the other device, with the code and Export in sight on a laptop', async () => {
    const size = code.page.viewportSize();
    await code.page.setViewportSize({ width: 1366, height: 700 });
    try {
      await send('first.bin', noise(5000));
      await shows(view(), /On the other device Open the Qrs scanner at qrss\.netlify\.app/i);
      for (const part of [
        panel.getByRole('img', { name: 'QR code' }),
        button('Export Offline Receiver…'),
        button('Export GIF…'),
      ]) {
        const { y, height } = await part.boundingBox();
        assert.ok(y + height < 678, `${part} ends at ${y + height}`);
      }
      await shows(view(), /The simulation needed/);
      assert.doesNotMatch(await view().innerText(), /verified/i);
      await panel.getByLabel('Mode').selectOption({ label: 'One code, for BC-UR' });
      await shows(view(), /Open a wallet app/);
    } finally {
      await code.page.setViewportSize(size);
    }
  });

  it('changes its rate in mid-transfer, and rests while hidden', async () => {
    await send('long.bin', noise(90_000));
    await panel.getByLabel('Frames a second').fill('30');
    await becomes(async () => (await frameNumber()) > 20, true);
    assert.ok((await panel.locator('.slice-map .pending').count()) > 0);
    assert.equal(await panel.getByRole('alert').count(), 0);
    await panel.getByRole('tab', { name: 'Receive' }).click();
    const before = await frameNumber();
    await code.page.waitForTimeout(1000);
    assert.ok((await frameNumber()) <= before + 1);
    await panel.getByRole('tab', { name: 'Send' }).click();
    await button('Run the decoder to the end').click();
    await shows(view(), /91 of 91 slices solved. The simulation needed/);
    await assertAccessible(panel);
  });

  it('starts paused under reduced motion, and asks before an absurd transfer', async () => {
    await code.page.emulateMedia({ reducedMotion: 'reduce' });
    await send('huge.bin', noise(40e6)).finally(() => code.page.emulateMedia({ reducedMotion: null }));
    await shows(view(), /40 MB · about 40,000 slices · 67 minutes.*very long time/);
    await button('Send Anyway').click();
    await button('Play').waitFor({ timeout: 90_000 });
  });

  for (const [label, name] of [
    ['Export GIF…', 'frames.gif'],
    ['Export Text…', 'frames.txt'],
  ]) {
    it(`receives what ${label} saved`, async () => {
      await send('original.bin', noise(5000));
      await panel.getByLabel('Slice size preset').selectOption({ label: 'Phone' });
      await shows(view(), /11 slices/);
      await button(label).click();
      await code.chooseFile(name);
      await saved(code, name);
      await receiveFile(name);
      assert.deepEqual(await saveResult(`from-${name}.bin`), ['original.bin', noise(5000)]);
    });
  }

  it('receives from Qrs among damage and another stream, and resumes from an export', async () => {
    const frames = qrsFrames(noise(900), '../../up.bin');
    await code.openFile('rest.txt', [frames[0], ...frames.slice(3)].join('\n'));
    await code.page.keyboard.press('ControlOrMeta+a');
    await code.command('Decant: Receive a File Sent by QR');
    await paste([
      frames[1],
      frames[1],
      `log: ${frames[2]} ok`,
      frames[0].slice(0, 60),
      qrsFrames(noise(9), 'other')[0],
    ]);
    await shows(
      view(),
      /40% Collected 2 of the 5 frames needed · 1 frame told nothing new.*Skipped 1 damaged frame.*1 frame of another stream/,
    );
    await assertAccessible(panel);
    await button('Switch to It').click();
    await shows(view(), /3 frames of another stream.*Received other/);
    await button('Switch to It').click();

    await code.openFile('values.md');
    await view().waitFor({ state: 'hidden' });
    await code.command('Decant: Receive a File Sent by QR');
    await button('Export Collected Frames…').click();
    await code.chooseFile('partial.txt');
    await button('Start Over').click();
    await receiveFile('partial.txt');
    await shows(view(), /2 of the 5 frames needed/);
    await button('From Selection').click();
    assert.deepEqual(await saveResult('resumed.bin'), ['up.bin', noise(900)]);
  });

  it('shows a grid only after a warning, and receives from screenshots of it in two themes', async () => {
    await send('fast.bin', noise(6000));
    await panel.getByLabel('Mode').selectOption({ label: 'Fast: a grid, for Decant' });
    await shows(view(), /will flash 20 times a second/);
    const grid = panel.getByRole('img', { name: 'Grid of QR codes' });
    assert.equal(await grid.count(), 0);
    await code.page.emulateMedia({ reducedMotion: 'reduce' });
    await button('Show the Grid').click();
    await button('Play')
      .waitFor()
      .finally(() => code.page.emulateMedia({ reducedMotion: null }));
    await button('Maximize or restore').click();
    await shows(panel.getByRole('dialog'), /\b1\d codes/);
    await assertAccessible(panel);

    const names = [];
    for (const theme of ['Dark High Contrast', 'Dark Modern']) {
      await code.setTheme(theme);
      for (let shot = 0; shot < 2; shot++) {
        const next = (await frameNumber()) + 1;
        await button('Next grid').click();
        await becomes(frameNumber, next);
        names.push(`grid-${next}.png`);
        const codes = await readBarcodes(await code.page.screenshot({ path: code.path(names.at(-1)) }));
        assert.match(await panel.getByRole('dialog').innerText(), new RegExp(`\\b${codes.length} codes`));
      }
    }
    await button('Play').click();
    await becomes(async () => (await frameNumber()) > 40, true);
    await code.page.keyboard.press('Escape');
    await grid.waitFor({ state: 'detached' });

    for (const name of names) await receiveFile(name);
    assert.deepEqual(await saveResult('from-grids.bin'), ['fast.bin', noise(6000)]);
  });

  it('exchanges BC-UR with @ngraveio/bc-ur, and opens what arrives as CBOR', async () => {
    await send('spend.psbt', noise(500));
    await panel.getByLabel('Mode').selectOption({ label: 'One code, for BC-UR' });
    await button('Pause').click();
    await panel.getByLabel('UR type').fill('crypto-psbt');
    await panel.getByLabel('UR type').blur();
    await shows(view(), /3 slices.*Type crypto-psbt/);
    const decoder = new bcUr.URDecoder();
    while (!decoder.isComplete()) {
      const [{ text }] = await readBarcodes(await panel.getByRole('img', { name: 'QR code' }).screenshot());
      assert.match(text, /^UR:CRYPTO-PSBT\/\d+-3\/[A-Z]+$/);
      decoder.receivePart(text);
      await button('Next block').click();
    }
    assert.deepEqual(decoder.resultUR().decodeCBOR(), noise(500));

    await code.command('Decant: Receive a File Sent by QR');
    const note = new bcUr.UR(Buffer.from(encodeCbor({ greeting: 'Hello from a wallet' })), 'note');
    await paste(new bcUr.UREncoder(note, 10).encodeWhole());
    await shows(view(), /Received ur:note/);
    await button('Inspect as CBOR').click();
    await shows(view(), /greeting.*Hello from a wallet/);
  });

  it('explains a part of a UR in a hover', async () => {
    await code.openFile('part.txt', new bcUr.UREncoder(bcUr.UR.fromBuffer(noise(19)), 10).nextPart());
    await shows(await code.hover('bytes/'), /Part 1 of 2 of a ur:bytes of 20 bytes/);
  });

  it('gives no file when the checksum fails', async () => {
    const [frame] = qrsFrames(noise(9), 'a');
    await code.command('Decant: Receive a File Sent by QR');
    await paste([frame.slice(0, 80) + (frame[80] === 'A' ? 'B' : 'A') + frame.slice(81)]);
    await shows(view(), /fails its checksum.*There is no file/);
    assert.equal(await button('Save As…').count(), 0);
  });

  it('receives from an image and from a video recording', async () => {
    const page = await code.browser.newPage();
    const [image, video] = await page.evaluate(
      async (pictures) => {
        const canvas = Object.assign(document.createElement('canvas'), { width: 480, height: 480 });
        const draw = (grey) =>
          canvas.getContext('2d').putImageData(
            new ImageData(
              new Uint8ClampedArray(480 * 480 * 4).map((_, i) => (i % 4 === 3 ? 255 : grey[i >> 2])),
              480,
            ),
            0,
            0,
          );
        draw(pictures.pop());
        const png = await new Promise((resolve) => canvas.toBlob(resolve));
        draw(pictures[0]);
        const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: 'video/webm;codecs=vp8' });
        recorder.start();
        for (const grey of [...pictures, ...pictures])
          await new Promise((resolve) => setTimeout(resolve, 250, draw(grey)));
        const { data } = await new Promise((resolve) => Object.assign(recorder, { ondataavailable: resolve }).stop());
        return Promise.all([png, data].map(async (blob) => new Uint8Array(await blob.arrayBuffer())));
      },
      qrsFrames(noise(700), 'filmed.bin').map((frame) => new Uint8Array(picture(frame))),
    );
    await page.close();
    writeFileSync(code.path('last.png'), image);
    writeFileSync(code.path('film.webm'), video);

    await receiveFile('last.png');
    await shows(view(), /1 of the 4 frames needed/);
    await receiveFile('film.webm');
    assert.deepEqual(await saveResult('from-film.bin'), ['filmed.bin', noise(700)]);
  });

  it('exports a page that receives from a camera or a screen, and makes no request', async () => {
    await code.command('Decant: Receive a File Sent by QR');
    await code.command('Decant: Export Offline Receiver');
    await code.chooseFile('receiver.html');
    await saved(code, 'receiver.html');
    const frames = qrsFrames(noise(4000), 'camera.bin').flatMap((frame) => [
      Buffer.from('FRAME\n'),
      picture(frame),
      Buffer.alloc((480 * 480) / 2, 128),
    ]);
    writeFileSync(
      code.path('camera.y4m'),
      Buffer.concat([Buffer.from('YUV4MPEG2 W480 H480 F5:1 Ip A1:1 C420jpeg\n'), ...frames]),
    );

    const browser = await launchBrowser(
      '--use-fake-ui-for-media-stream',
      '--use-fake-device-for-media-stream',
      `--use-file-for-fake-video-capture=${code.path('camera.y4m')}`,
    );
    try {
      const [page, requests] = [await browser.newPage(), []];
      page.on('request', (request) => requests.push(request.url()));
      const address = pathToFileURL(code.path('receiver.html')).href;
      await page.goto(address);
      await page.getByRole('button', { name: 'Start Camera' }).click();
      await shows(page.locator('main'), /[\d.]+ (?:kB|bytes) a second · about \d+ seconds? left/, 90_000);
      const [download] = await Promise.all([
        page.waitForEvent('download', { timeout: 90_000 }),
        page.getByRole('button', { name: 'Save As…' }).click({ timeout: 90_000 }),
      ]);
      assert.deepEqual(
        [download.suggestedFilename(), readFileSync(await download.path())],
        ['camera.bin', noise(4000)],
      );
      assert.deepEqual(
        requests.filter((url) => !/^(?:blob|data):/.test(url)),
        [address],
      );
      await assertAccessible(page);

      // A headless browser has no screen to share, so the filmed codes stand in for one.
      await page.evaluate(() => (navigator.mediaDevices.getDisplayMedia = navigator.mediaDevices.getUserMedia));
      await page.getByRole('button', { name: 'Start Over' }).click();
      await page.getByRole('button', { name: 'Capture Screen…' }).click();
      await page.getByLabel('What the screen shows').waitFor();
      await shows(page.locator('main'), /Received camera.bin/, 90_000);
    } finally {
      await browser.close();
    }
  });
});
