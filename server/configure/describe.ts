import type { SavedConfig } from '../../shared/api/config.ts';
import { attemptAsync } from '../../shared/problem.ts';
import type { Invocation } from '../project/site.ts';
import { loadSaved, revisionOf } from './saved.ts';
import { uncommittedOf } from './uncommitted.ts';

export async function describeSaved(invocation: Invocation): Promise<SavedConfig> {
  const saved = await loadSaved(invocation);
  const { site, file, config, problems } = saved;
  const { repository } = site;
  const pending = repository && (await attemptAsync([], () => uncommittedOf(saved, repository)));
  return {
    path: file.name,
    revision: revisionOf(file),
    text: file.text,
    config,
    format: file.format,
    remote: !file.path,
    uncommitted: pending ? pending.files.length > 0 && !pending.ignored : false,
    convertedFrom: pending?.convertedFrom ?? null,
    problems,
  };
}
