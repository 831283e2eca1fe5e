import { createCipheriv } from 'node:crypto';

/** A Buffer that does not compress, the same for the same key. */
export const noise = (size, key = 0) =>
  createCipheriv('aes-128-ctr', Buffer.alloc(16, key), Buffer.alloc(16)).update(Buffer.alloc(size));
