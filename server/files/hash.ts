import { createHash } from 'node:crypto';

/** Tells contents apart; it guards against accident, not attack. */
export const hashOf = (content: string | Buffer) => createHash('sha1').update(content).digest('hex');
