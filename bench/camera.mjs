// Bytes of a file a second, from the screen through a simulated camera into the receiver. The runs are seeded, but
// for the receiver's reading time: that is its real CPU time, and a picture that arrives while it is busy is lost.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { prepareZXingModule } from 'zxing-wasm/reader';
import { camera, CAMERAS, onScreen, PICTURE_MS } from './film.mjs';
import { seeded } from './seeded.mjs';
import { cpuMs, importSources, median, printTable } from './shared.mjs';

const {
  createReceiver,
  drawQr,
  framesInCode,
  GRID_PRESETS,
  gridDrawer,
  gridShape,
  planGrid,
  qrs,
  readCodes,
  sendBody,
} = await importSources(
  ...['grid', 'qr', 'receiver', 'sender', 'wires/qrs', 'wires/wires'].map((name) => `src/core/fountain/${name}`),
  'webview/worker/scanner',
);
const wasmBinary = readFileSync(createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm'));
await prepareZXingModule({ overrides: { wasmBinary }, fireImmediately: true });

/** What a maximised VS Code window leaves of the screen for the codes. */
const [AREA_WIDTH, AREA_HEIGHT] = [1872, 900];
const RUNS = 3;
/** `--slower=2` stands for a receiver that takes twice as long as this machine. */
const SLOWER = Number(process.argv.find((word) => word.startsWith('--slower='))?.slice(9) ?? 1);
const GIVE_UP_MS = 20_000;

function gridDisplay({ label, version, modulePixels, fps }) {
  const shape = gridShape(version, AREA_WIDTH / modulePixels, AREA_HEIGHT / modulePixels);
  return {
    name: `Fast, "${label}": ${shape.columns * shape.rows} codes of version ${version}`,
    fps,
    start(body, seed) {
      const draw = gridDrawer(version, sendBody(body, { ...planGrid(body.bytes.length, version), seed }).next);
      return () => onScreen(draw(shape), modulePixels);
    },
  };
}

const singleDisplay = {
  name: 'One code, as by default',
  fps: 10,
  start(body, seed) {
    const plan = qrs.planQr(body, qrs.sliceSize, 0);
    const sender = sendBody(body, { ...plan, seed });
    return () => {
      const { size, modules } = drawQr(sender.nextText(), plan.version, 0);
      return onScreen({ width: size, height: size, modules }, Math.floor(AREA_HEIGHT / size));
    };
  },
};

async function transfer(kind, display, size, seed) {
  const random = seeded(seed);
  const bytes = new Uint8Array(size).map(() => 256 * random());
  const nextScreen = display.start(qrs.pack({ bytes, meta: { filename: 'noise.bin' } }, true), seed);
  const shown = { count: 0, screen: undefined };
  const screenAt = (time) => {
    for (; shown.count <= (time * display.fps) / 1000; shown.count++) shown.screen = nextScreen();
    return shown.screen;
  };

  const [shoot, receiver, readingTimes] = [camera(kind, random), createReceiver(), []];
  // The runs share out the phases between display and camera.
  for (let time = (PICTURE_MS * (seed - 0.5)) / RUNS; time < GIVE_UP_MS;) {
    const pixels = shoot(screenAt, time);
    const start = cpuMs();
    const frames = (await readCodes(pixels, true)).flatMap(framesInCode);
    const result = frames.some((frame) => receiver.add(frame)) && receiver.result();
    const busy = SLOWER * (cpuMs() - start);
    readingTimes.push(busy);
    if (result) {
      assert.deepEqual(result.bytes, bytes);
      return { rate: size / (time + PICTURE_MS + busy), reading: median(readingTimes) };
    }
    time += PICTURE_MS * Math.max(1, Math.ceil(busy / PICTURE_MS));
  }
  return { rate: 0, reading: median(readingTimes) };
}

const [steady, handHeld, capture] = GRID_PRESETS.map(gridDisplay);
// The reader is compiled while it first runs, on threads whose time would be counted.
await transfer(CAMERAS.steady, steady, 100e3, 1);
const rows = [];
for (const [name, display, size] of [
  ['steady', singleDisplay, 10e3],
  ['steady', steady, 300e3],
  ['steady', capture, 300e3],
  ['hand-held', handHeld, 150e3],
]) {
  const runs = [];
  for (let seed = 1; seed <= RUNS; seed++) runs.push(await transfer(CAMERAS[name], display, size, seed));
  const rates = runs.map(({ rate }) => rate);
  const reading = `${median(runs.map(({ reading }) => reading)).toFixed(0)} ms`;
  const figures = [median(rates), Math.min(...rates)].map((rate) => rate.toFixed(0));
  rows.push([name, display.name, display.fps, `${size / 1e3} kB`, reading, ...figures]);
}
printTable(['Camera', 'Display', 'Changes a second', 'File', 'Reading a picture', 'kB a second', 'Slowest run'], rows);
