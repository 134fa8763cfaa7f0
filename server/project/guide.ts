import type { GuideFormat } from '../../shared/api/scheme.ts';
import type { Guide } from '../../shared/explain/guide/document.ts';
import { htmlOf } from '../../shared/explain/guide/html.ts';
import { markdownOf } from '../../shared/explain/guide/markdown.ts';
import { writeGuide } from '../../shared/explain/guide/write.ts';
import { withinRegexTime } from '../files/time-limit.ts';
import type { Project } from './load.ts';
import { namesOf } from './name.ts';
import { contextFor, currentVersionOf } from './state.ts';

export const guideFormats: Record<GuideFormat, (guide: Guide) => string> = { markdown: markdownOf, html: htmlOf };

export async function guideOf(project: Project): Promise<Guide> {
  const { scheme, settings, file, raw, projectVersion } = project;
  const [current, context] = await Promise.all([currentVersionOf(project), contextFor(project)]);
  const held = { current_version: raw.current_version, 'project.version': projectVersion };
  const versionKeys = Object.entries(held).flatMap(([key, value]) => (file?.path && value === current.text ? key : []));
  const [name = ''] = namesOf(project, project.folder);
  const setup = { name, configName: file?.name, versionKeys, settings };
  return withinRegexTime(() => writeGuide({ scheme, context }, current, setup));
}
