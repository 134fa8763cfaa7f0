import type { ReactNode } from 'react';
import { stopIfScrolling } from '../lib/focus.ts';
import styles from './CommitList.module.css';

interface Props<Commit> {
  commits: readonly Commit[];
  messageOf: (commit: Commit) => string;
  /** Up to two elements, which stand in columns at the end of the line. */
  aside: (commit: Commit) => ReactNode;
}

export function CommitList<Commit extends { id: string }>({ commits, messageOf, aside }: Props<Commit>) {
  return (
    <ol ref={stopIfScrolling} className={styles.commits} aria-label="Commits">
      {commits.map((commit) => (
        <li key={commit.id}>
          <code className="dim">{commit.id.slice(0, 7)}</code>
          <span title={messageOf(commit)}>{messageOf(commit).split('\n', 1)[0]}</span>
          {aside(commit)}
        </li>
      ))}
    </ol>
  );
}
