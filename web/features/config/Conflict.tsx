import type { SavedConfig } from '../../../shared/api/config.ts';
import type { Diff } from '../../../shared/api/diff.ts';
import { Button } from '../../components/Button.tsx';
import { DiffView } from '../../components/DiffView.tsx';
import { Notice } from '../../components/Notice.tsx';
import styles from './ConfigPage.module.css';
import type { Draft } from './useDraft.ts';

/** One side of a diff. */
const without = (kind: 'added' | 'removed', diffs: Diff[]) =>
  diffs.map((diff) => ({
    ...diff,
    hunks: diff.hunks.map(({ lines }) => ({ lines: lines.filter((line) => line.kind !== kind) })),
  }));

/** The file on disk beside the draft, where they differ. */
export function Conflict({ saved, draft }: { saved: SavedConfig; draft: Draft }) {
  const changes = draft.preview.data?.changes ?? [];
  const isTyped = draft.request.text !== undefined;
  const actions = (
    <>
      <Button onClick={draft.discard}>Take the file</Button>
      <Button onClick={draft.catchUp}>{isTyped ? 'Keep my text' : 'Keep both'}</Button>
    </>
  );
  return (
    <section className="stack" aria-label="Conflict">
      <Notice tone="warning" role="alert" actions={actions}>
        <strong>{saved.path} changed on disk while you were editing. Your draft is kept, and not saved.</strong>
        <p>
          {isTyped
            ? 'If you keep your text, the next save replaces what is on disk.'
            : 'If you keep both, your changes are made to the file as it is now, for you to review and save.'}
        </p>
      </Notice>
      {changes.length > 0 && (
        <div className={styles.pair}>
          <h2 className="unseen">Where they differ</h2>
          <DiffView label="On disk now" files={without('added', changes)} aside={() => 'on disk now'} />
          <DiffView label="Your draft" files={without('removed', changes)} aside={() => 'your draft'} />
        </div>
      )}
    </section>
  );
}
