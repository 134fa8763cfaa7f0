import type { Search } from '../../../shared/api/scheme.ts';
import { cycleFrom } from '../../../shared/explain/cycle.ts';
import { explainBump } from '../../../shared/explain/explanation.ts';
import { outlineOf } from '../../../shared/explain/outline.ts';
import { pathsFrom } from '../../../shared/explain/paths.ts';
import { readingOf } from '../../../shared/explain/reading.ts';
import { attempt } from '../../../shared/problem.ts';
import { withinRegexTime } from '../../files/time-limit.ts';
import { guideFormats, guideOf } from '../../project/guide.ts';
import { loadProject } from '../../project/load.ts';
import { startOf } from '../../project/subject.ts';
import type { Handlers } from '../handler.ts';

const OUT_OF_TIME: Search = { outcome: 'gave-up', message: 'The search ran out of time. There may still be a way.' };

export const schemeHandlers = {
  'GET /api/paths': async (input, { invocation }) => {
    const { rules, text } = await startOf(input, invocation);
    const paths = (trail: Parameters<typeof pathsFrom>[2]) => withinRegexTime(() => pathsFrom(rules, text, trail));
    if (!input.to) return paths(input);
    // On a busy machine a wide search can meet the time limit too, and then the regex is not to blame.
    return attempt([], () => paths(input)) ?? { ...paths({}), search: OUT_OF_TIME };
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
