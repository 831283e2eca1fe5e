import type { Codec } from '../codec';

export const messages: readonly Codec[] = [];
