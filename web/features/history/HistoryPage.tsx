import { Notice } from '../../components/Notice.tsx';
import { Empty, Unanswered } from '../../components/States.tsx';
import { useAddress } from '../../lib/router.ts';
import { useApi } from '../../lib/useApi.ts';
import { ChangesView } from './ChangesView.tsx';
import { TagAdvice } from './Facts.tsx';
import { ReleaseList } from './ReleaseList.tsx';

/** The releases on the left, and on the right the one that the address names, or else the first of the list. */
export function HistoryPage() {
  const { searchParams } = useAddress();
  const query = useApi('GET /api/history', { page: /^[1-9]\d{0,8}$/.exec(searchParams.get('page') ?? '')?.[0] });
  const history = query.data;
  const absence = query.error?.body.problems.find(({ code }) => code === 'no-history');

  if (absence) {
    return (
      <Empty title="There is no history to show">
        <p>{absence.message}</p>
        <p>{absence.hint}</p>
      </Empty>
    );
  }
  if (!history || query.error) return <Unanswered query={query} />;
  if (history.total === 0 && history.unreleasedCommits === 0) {
    return (
      <Empty title="There is no release yet">
        <TagAdvice tagGlob={history.tagGlob} />
      </Empty>
    );
  }

  const hasUnreleased = history.page === 1 && history.unreleasedCommits > 0;
  const tag = searchParams.get('tag') ?? (hasUnreleased ? undefined : history.releases[0]?.tag);
  return (
    <>
      {history.shallow && (
        <Notice tone="accent">
          <p>
            This is a shallow clone, so older releases and commits are missing. To get them, run{' '}
            <code>git fetch --unshallow --tags</code>.
          </p>
        </Notice>
      )}
      <ChangesView tag={tag} list={<ReleaseList history={history} hasUnreleased={hasUnreleased} selected={tag} />} />
    </>
  );
}
