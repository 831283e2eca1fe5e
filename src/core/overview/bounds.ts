import type { Budget } from '../codecs/field';

const MiB = 2 ** 20;

/** How far one compressed value is inflated, to be shown or searched. */
export const INFLATE_LIMIT = 16 * MiB;
/** For the tree of one value of a document. */
export const valueBudget = (): Budget => ({ bytes: 4 * INFLATE_LIMIT, fields: 200_000 });
/** The largest file that is scanned or compared. It is held in memory whole. */
export const FILE_LIMIT = 64 * MiB;
/** The longest document that gets a decoded view. */
export const VIEW_LIMIT = 16 * MiB;
/** How long before its end a certificate is warned of, unless the user says otherwise. */
export const EXPIRING_DAYS = 30;
