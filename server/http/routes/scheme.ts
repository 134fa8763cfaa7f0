import { cycleFrom } from '../../../shared/explain/cycle.ts';
import { explainBump } from '../../../shared/explain/explanation.ts';
import { outlineOf } from '../../../shared/explain/outline.ts';
import { pathsFrom } from '../../../shared/explain/paths.ts';
import { readingOf } from '../../../shared/explain/reading.ts';
import { withinRegexTime } from '../../files/time-limit.ts';
import { guideFormats, guideOf } from '../../project/guide.ts';
import { loadProject } from '../../project/load.ts';
import { startOf } from '../../project/subject.ts';
import type { Handlers } from '../handler.ts';

export const schemeHandlers = {
  'GET /api/paths': async (input, { invocation }) => {
    const { rules, text } = await startOf(input, invocation);
    return withinRegexTime(() => pathsFrom(rules, text, input));
  },
  'GET /api/scheme': async (input, { invocation }) => {
    const { rules, text } = await startOf(input, invocation);
    return withinRegexTime(() => {
      const { version } = readingOf(rules, text);
      const cycle = version
        ? cycleFrom(rules, version).map(({ from, part }) => explainBump(rules, from.text, part))
        : [];
      return { outline: outlineOf(rules), bump: explainBump(rules, text, input.part), cycle };
    });
  },
  'GET /api/guide': async ({ format }, { invocation }) => ({
    text: `${guideFormats[format](await guideOf(await loadProject(invocation)))}\n`,
  }),
} satisfies Partial<Handlers>;
