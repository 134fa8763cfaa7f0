import path from 'node:path';
import type { Input, Output } from '../../shared/api/routes.ts';
import { Refusal, refuse } from '../../shared/problem.ts';
import { nameFrom } from '../files/paths.ts';
import type { Invocation } from '../project/site.ts';
import type { Watch } from '../scm/run.ts';
import { changeSaved, pathOf } from './saved.ts';

type Route = 'POST /api/config/commit';

/** Commits the config and leaves all else as it is, what the user has staged included. */
export function commitConfig(invocation: Invocation, { message, convertedFrom }: Input<Route>, watch: Watch) {
  return changeSaved(invocation, undefined, async (saved): Promise<Output<Route>> => {
    const { repository, root } = saved.site;
    if (!repository) refuse('no-repository', 'This is not a repository.', { hint: 'Run git init to make one.' });
    const name = nameFrom(root, pathOf(saved));
    const [{ changes }, tracked] = await Promise.all([repository.status(), repository.tracked()]);
    const old = convertedFrom && path.posix.join(path.posix.dirname(name), convertedFrom);
    const changed = changes.map(({ path }) => path).filter((each) => each === name || each === old);
    const added = tracked.has(name) ? [] : [name];
    const files = [...new Set([...added, ...changed])];
    if (!files.length) return { commit: null, files };

    const identityProblem = await repository.identityProblem();
    if (identityProblem) throw new Refusal([identityProblem]);
    const usual = old ? 'Convert the version config to TOML' : `${added.length ? 'Add' : 'Update'} the version config`;
    await repository.commitOnly({ files, added, message: message?.trim() || usual }, watch);
    return { commit: await repository.head(), files };
  });
}
