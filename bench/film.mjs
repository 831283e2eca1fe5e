// A simulated camera that films a screen. Both are 1920 × 1080.

export const [WIDTH, HEIGHT] = [1920, 1080];
export const PICTURE_MS = 1000 / 30;
const [BLACK, WHITE] = [40, 215];

/** `fill` is the screen's share of the picture's width, and `keystone` how much narrower its top is than its bottom. */
export const CAMERAS = {
  steady: { fill: 0.85, roll: 2, keystone: 0.06, blur: 0.8, noise: 5 },
  'hand-held': { fill: 0.75, roll: 4, keystone: 0.12, blur: 1.2, noise: 8 },
};

/** A picture of modules in the middle of a white screen, as levels from 0 to 1. */
export function onScreen({ width, height, modules }, modulePixels) {
  const screen = new Uint8Array(WIDTH * HEIGHT).fill(1);
  const [left, top] = [(WIDTH - width * modulePixels) >> 1, (HEIGHT - height * modulePixels) >> 1];
  for (let y = 0; y < height; y++) {
    const start = (top + y * modulePixels) * WIDTH;
    for (let x = 0; x < width * modulePixels; x++)
      screen[start + left + x] = 1 - modules[y * width + Math.floor(x / modulePixels)];
    for (let copy = 1; copy < modulePixels; copy++) screen.copyWithin(start + copy * WIDTH, start, start + WIDTH);
  }
  return screen;
}

/** For each pixel of the picture, the point of the screen that it sees. */
function lookAtScreen({ fill, roll, keystone }, random) {
  const angle = ((random() < 0.5 ? -roll : roll) * Math.PI) / 180;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const [centreX, centreY] = [WIDTH, HEIGHT].map((side) => side / 2 + 16 * (random() - 0.5));
  // Distance is 1 - tilt * v at v pixels below the screen's middle.
  const tilt = keystone / (2 - keystone) / (HEIGHT / 2);
  const [us, vs] = [new Float32Array(WIDTH * HEIGHT), new Float32Array(WIDTH * HEIGHT)];
  for (let i = 0; i < us.length; i++) {
    const [dx, dy] = [((i % WIDTH) - centreX) / fill, (Math.floor(i / WIDTH) - centreY) / fill];
    const [x, y] = [cos * dx + sin * dy, cos * dy - sin * dx];
    us[i] = x / (1 + tilt * y) + WIDTH / 2;
    vs[i] = y / (1 + tilt * y) + HEIGHT / 2;
  }
  return { us, vs };
}

/** One pass of a Gaussian of seven taps, between pixels that are `step` apart. */
function blurAlong(target, source, step, sigma) {
  const bell = [0, 1, 2, 3].map((distance) => Math.exp(-(distance ** 2) / (2 * sigma ** 2)));
  const [a, b, c, d] = bell.map((weight) => weight / (bell[0] + 2 * (bell[1] + bell[2] + bell[3])));
  for (let i = 3 * step; i < source.length - 3 * step; i++) {
    target[i] =
      a * source[i] +
      b * (source[i - step] + source[i + step]) +
      c * (source[i - 2 * step] + source[i + 2 * step]) +
      d * (source[i - 3 * step] + source[i + 3 * step]);
  }
}

/**
 * Gives a function that takes a picture at a time in milliseconds. Its rows are exposed one after another over the
 * whole time between two pictures, so a change of `screenAt(time)` always tears one. The pixels are reused.
 */
export function camera(kind, random) {
  const { us, vs } = lookAtScreen(kind, random);
  const [light, scratch] = [new Float32Array(us.length), new Float32Array(us.length)];
  const gaussian = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const grain = new Float32Array(2 ** 16).map(() => kind.noise * gaussian());
  const data = new Uint8ClampedArray(4 * us.length).fill(255);

  return (screenAt, time) => {
    for (let y = 0; y < HEIGHT; y++) expose(light, y, screenAt(time + (y / HEIGHT) * PICTURE_MS), us, vs);
    blurAlong(scratch, light, 1, kind.blur);
    blurAlong(light, scratch, WIDTH, kind.blur);
    for (let y = 0; y < HEIGHT; y++) {
      let speck = Math.floor(random() * (grain.length - WIDTH));
      for (let i = y * WIDTH; i < (y + 1) * WIDTH; i++)
        data[4 * i] = data[4 * i + 1] = data[4 * i + 2] = BLACK + (WHITE - BLACK) * light[i] + grain[speck++];
    }
    return { width: WIDTH, height: HEIGHT, data };
  };
}

/** One row, interpolated between the screen's pixels. Around the screen it is dark. */
function expose(light, y, screen, us, vs) {
  for (let i = y * WIDTH; i < (y + 1) * WIDTH; i++) {
    const u = us[i];
    const v = vs[i];
    light[i] = 0;
    if (u < 0 || v < 0 || u >= WIDTH - 1 || v >= HEIGHT - 1) continue;
    const at = (v | 0) * WIDTH + (u | 0);
    const upper = screen[at] + (screen[at + 1] - screen[at]) * (u - (u | 0));
    const lower = screen[at + WIDTH] + (screen[at + WIDTH + 1] - screen[at + WIDTH]) * (u - (u | 0));
    light[i] = upper + (lower - upper) * (v - (v | 0));
  }
}
