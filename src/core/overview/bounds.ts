const MiB = 2 ** 20;

/** How far one compressed value is inflated, to be shown or searched. */
export const INFLATE_LIMIT = 16 * MiB;
/** The largest file that is scanned. */
export const FILE_LIMIT = 64 * MiB;
/** The longest document that gets a decoded view. */
export const VIEW_LIMIT = 16 * MiB;
/** How long before its end a certificate is warned of, unless the user says otherwise. */
export const EXPIRING_DAYS = 30;
