import os from 'node:os';
import path from 'node:path';
import { hashOf } from '../../files/hash.ts';
import { foldersUpFrom } from '../../files/paths.ts';
import { statOf } from '../../files/read.ts';
import { isWritable } from '../../files/write.ts';
import type { Site } from '../../project/site.ts';

function userStateFolder({ env }: Site): string {
  const folder = env.XDG_STATE_HOME || env.LOCALAPPDATA || path.join(os.homedir(), '.local', 'state');
  // A container's user often has no home to write in.
  const existing = foldersUpFrom(folder).find((each) => statOf(each));
  return existing && isWritable(existing)
    ? path.join(folder, 'bmv')
    : path.join(os.tmpdir(), `bmv-${process.getuid?.()}`);
}

/** Where the journal and the lock of a project live: never among its files. */
export function stateFolder(site: Site): string {
  return site.repository
    ? path.join(site.repository.folder, 'bmv')
    : path.join(userStateFolder(site), hashOf(site.root));
}

export const hasPendingJournal = (site: Site) => statOf(path.join(stateFolder(site), 'pending')) !== undefined;
