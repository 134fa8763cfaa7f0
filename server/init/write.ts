import fs from 'node:fs';
import path from 'node:path';
import type { Wishes } from '../../shared/api/init.ts';
import { refuse } from '../../shared/problem.ts';
import { errorCode } from '../files/read.ts';
import type { Site } from '../project/site.ts';
import { stateFolder } from '../release/journal/folder.ts';
import { withLock } from '../release/journal/lock.ts';
import { refuseExisting } from './folder.ts';
import { proposeConfig } from './propose.ts';

/** Writes the proposed config, if it still is the text that was reviewed. It never replaces a file. */
export function writeProposal(site: Site, wishes: Wishes, reviewed: string): Promise<{ path: string }> {
  return withLock(stateFolder(site), async () => {
    const { path: name, text } = await proposeConfig(site, wishes);
    if (text !== reviewed) {
      refuse('stale-plan', 'The project has changed since this config was proposed.', { hint: 'Review it again.' });
    }
    try {
      fs.writeFileSync(path.join(site.root, name), text, { flag: 'wx' });
    } catch (thrown) {
      if (errorCode(thrown) === 'EEXIST') refuseExisting(name);
      refuse('write-failed', `The config could not be written (${errorCode(thrown)}).`, {
        file: name,
        hint: "Check the folder's permissions and the free space.",
      });
    }
    return { path: name };
  });
}
