import { hash } from 'node:crypto';

/** Tells contents apart; it guards against accident, not attack. */
export const hashOf = (content: string | Buffer) => hash('sha1', content);
