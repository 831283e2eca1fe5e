import type { Codec } from '../codec';
import { brotli } from '../compression/brotli';
import { zstd } from '../compression/zstd';

export const compressors: readonly Codec[] = [zstd, brotli];
