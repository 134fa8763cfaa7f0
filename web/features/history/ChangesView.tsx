import type { ChangedFile, Changes } from '../../../shared/api/history.ts';
import { count } from '../../../shared/words.ts';
import { Card } from '../../components/Card.tsx';
import { DiffView } from '../../components/DiffView.tsx';
import { Output } from '../../components/Output.tsx';
import { Segments } from '../../components/Segments.tsx';
import { Empty, Unanswered } from '../../components/States.tsx';
import { useApi } from '../../lib/useApi.ts';
import { Commits } from './Commits.tsx';
import { Day, Moved } from './Facts.tsx';
import styles from './History.module.css';

/** The commits and the diff of one release, or without `tag` of what is not released yet. */
export function ChangesView({ tag }: { tag: string | undefined }) {
  const query = useApi('GET /api/history/changes', { tag });
  const changes = query.data;
  if (!changes || query.error) return <Unanswered query={query} />;
  const { release, tagMessage, commits, files } = changes;

  return (
    <div key={release?.tag} className={styles.changes} aria-busy={query.isPlaceholderData}>
      <Card className={styles.summary} title={<Title release={release} />} aside={<Extent changes={changes} />}>
        {tagMessage && !commits.some(({ message }) => message === tagMessage) && (
          <details className={styles.message}>
            <summary>Tag message</summary>
            <Output text={tagMessage} />
          </details>
        )}
        {commits.length > 0 && <Commits commits={commits} />}
      </Card>
      {files.length > 0 ? (
        <DiffView label="Changes" files={files} aside={describeFile} />
      ) : (
        <Empty title="No file changed" />
      )}
    </div>
  );
}

function Title({ release }: Pick<Changes, 'release'>) {
  if (!release) {
    return (
      <span className={styles.title}>
        <span>Unreleased</span>
      </span>
    );
  }
  return (
    <span className={styles.title}>
      <Segments segments={release.segments} /> <Moved moved={release.moved} />{' '}
      <Day className="dim small" date={release.date} />
    </span>
  );
}

const share = (shown: number, all: number, noun: string) => `${shown < all ? `${shown} of ` : ''}${count(all, noun)}`;

function Extent({ changes: { since, commits, commitCount, files, fileCount } }: { changes: Changes }) {
  return (
    <>
      {share(commits.length, commitCount, 'commit')} and {share(files.length, fileCount, 'file')}
      {since && (
        <>
          {' '}
          since <code>{since}</code>
        </>
      )}
    </>
  );
}

function describeFile({ status, renamedFrom, unshown, hunks }: ChangedFile): string {
  if (renamedFrom) return `renamed from ${renamedFrom}`;
  if (unshown) return `${status} · ${unshown}`;
  if (status !== 'changed') return status;
  return hunks.length > 0 ? '' : 'changed, but not in its text';
}
