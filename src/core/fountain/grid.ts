import { frameSize } from '../codecs/structure/qrs/frame';
import { usefulDegree } from './degrees';
import { QUIET_ZONE } from './qr';
import { byteCapacity, type QrPlan } from './qr-plan';
import { rawQrDrawer } from './qr-raw';

// Fast mode: a grid of standard QR codes, each holding one Qrs frame as raw bytes.

export interface GridPreset {
  label: string;
  version: number;
  /** Pixels to a module on a screen that is 1080 pixels high. */
  modulePixels: number;
  fps: number;
}

/** Chosen with bench/camera.mjs, for the area that a maximised window has on such a screen. */
export const GRID_PRESETS: readonly GridPreset[] = [
  { label: 'Steady camera', version: 13, modulePixels: 4, fps: 20 },
  { label: 'Hand-held camera', version: 16, modulePixels: 5, fps: 20 },
  { label: 'Screen capture', version: 16, modulePixels: 3, fps: 20 },
];

export interface GridShape {
  columns: number;
  rows: number;
}

export interface GridPicture {
  width: number;
  height: number;
  /** Row by row, 1 for dark. */
  modules: Uint8Array;
}

/** Every frame leaves room for the most indices. More than these would cost more room than they save frames. */
export function planGrid(bodySize: number, version: number): QrPlan {
  const k = Math.ceil(bodySize / byteCapacity(version));
  const maxDegree = Math.min(usefulDegree(k), k <= 4096 ? 16 : 24);
  return { version, maxDegree, sliceSize: byteCapacity(version) - frameSize(maxDegree, 0) };
}

/** Neighbours share a quiet zone. */
const pitchOf = (version: number): number => 17 + 4 * version + QUIET_ZONE;

/** As many codes as fit an area, which is measured in modules, and at least one. */
export function gridShape(version: number, width: number, height: number): GridShape {
  const along = (modules: number): number => Math.max(1, Math.floor((modules - QUIET_ZONE) / pitchOf(version)));
  return { columns: along(width), rows: along(height) };
}

/** Gives a function that draws the next frames as one picture. */
export function gridDrawer(version: number, nextFrame: () => Uint8Array): (shape: GridShape) => GridPicture {
  const [drawCode, pitch] = [rawQrDrawer(version), pitchOf(version)];
  return ({ columns, rows }) => {
    const [width, height] = [columns * pitch + QUIET_ZONE, rows * pitch + QUIET_ZONE];
    const modules = new Uint8Array(width * height);
    for (let top = QUIET_ZONE; top < height; top += pitch) {
      for (let left = QUIET_ZONE; left < width; left += pitch) {
        const { size, modules: code } = drawCode(nextFrame());
        for (let y = 0; y < size; y++) modules.set(code.subarray(y * size, (y + 1) * size), (top + y) * width + left);
      }
    }
    return { width, height, modules };
  };
}
