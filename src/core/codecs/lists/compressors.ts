import type { Codec } from '../codec';

export const compressors: readonly Codec[] = [];
