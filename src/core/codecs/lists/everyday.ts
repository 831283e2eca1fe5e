import type { Codec } from '../codec';

export const everyday: readonly Codec[] = [];
