import type { Codec } from '../codec';

export const identifiers: readonly Codec[] = [];
