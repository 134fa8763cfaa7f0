import { useIsMutating } from '@tanstack/react-query';
import { useProject } from '../../lib/project.ts';
import { useAddress } from '../../lib/router.ts';
import { useApi } from '../../lib/useApi.ts';
import { defaultTarget, targetIn } from './target.ts';

/** The versions that can come next, and the one that is chosen. There is no `target` while the default loads. */
export function useTarget() {
  const { currentVersion } = useProject();
  // Halfway through a release, the files hold a version that may yet be put back.
  const enabled = useIsMutating() === 0 && currentVersion !== null;
  const bumps = useApi('GET /api/show-bump', {}, { enabled });
  const suggestion = useApi('GET /api/suggestion', {}, { enabled });

  const fallback =
    bumps.data && !suggestion.isPending ? defaultTarget(bumps.data.bumps, suggestion.data?.part) : undefined;
  return { target: targetIn(useAddress()) ?? fallback, bumps, suggestion: suggestion.data };
}
