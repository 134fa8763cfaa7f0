import { rulesOf } from '../../shared/config/draft.ts';
import { fileRuleSchema } from '../../shared/config/schema.ts';
import { attemptAsync, type Problem } from '../../shared/problem.ts';
import { projectWith } from '../project/load.ts';
import { reach } from '../project/site.ts';
import { filesOf, ruleOf } from '../release/plan/rules.ts';
import { folderOf, type Loaded } from './saved.ts';

/** The real paths of the files that each `filename` and `glob` names, by its key, even in a config that does not load. */
export async function rulePaths(loaded: Loaded) {
  const project = { ...(await projectWith({ ...loaded.site, overrides: {} }, undefined)), folder: folderOf(loaded) };
  const reached: { key: string; files: string[]; problems: Problem[] }[] = [];
  for (const [index, rule] of rulesOf(loaded.config ?? {}).entries()) {
    for (const option of ['filename', 'glob']) {
      if (typeof rule[option] !== 'string') continue;
      const own = fileRuleSchema.safeParse({ [option]: rule[option], glob_exclude: rule.glob_exclude }).data;
      const named = ruleOf(project, own ?? fileRuleSchema.parse({ [option]: rule[option] }), {}, index);
      const problems: Problem[] = [];
      const files = await attemptAsync(problems, async () =>
        (await filesOf(project, named)).files.map((file) => reach(project, file)),
      );
      reached.push({ key: `files.${index}.${option}`, files: files ?? [], problems });
    }
  }
  return reached;
}

/** They leave out the file: even the name of what a glob found out there is not for the page. */
export async function outsideProblems(loaded: Loaded): Promise<Problem[]> {
  return (await rulePaths(loaded)).flatMap(({ key, problems }) =>
    problems.filter(({ code }) => code === 'outside-project').map(({ file: _, ...problem }) => ({ ...problem, key })),
  );
}
