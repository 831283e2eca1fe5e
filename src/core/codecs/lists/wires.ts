import type { Codec } from '../codec';

export const wires: readonly Codec[] = [];
