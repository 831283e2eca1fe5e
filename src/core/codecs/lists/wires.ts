import type { Codec } from '../codec';
import { ur } from '../text/ur/ur';

export const wires: readonly Codec[] = [ur];
