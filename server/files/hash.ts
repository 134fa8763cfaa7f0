let crypto: typeof import('node:crypto') | undefined;

/** Tells contents apart; it guards against accident, not attack. Only a command that hashes waits for crypto to load. */
export function hashOf(content: string | Buffer): string {
  crypto ??= process.getBuiltinModule('node:crypto');
  return crypto.hash('sha1', content);
}
