import type { Codec } from '../codec';

export const certificates: readonly Codec[] = [];
