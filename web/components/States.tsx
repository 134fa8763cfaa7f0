import type { ReactNode } from 'react';
import type { ApiError } from '../lib/api.ts';
import { Button } from './Button.tsx';
import { Icon } from './Icon.tsx';
import { Problems } from './Problems.tsx';
import styles from './States.module.css';

export function Loading({ children = 'Loading…' }: { children?: ReactNode }) {
  return (
    <p className={styles.loading} role="status">
      <Icon name="spinner" /> {children}
    </p>
  );
}

/** Stands where there is nothing to show, and says why. */
export function Empty({ title, children }: { title: string; children?: ReactNode }) {
  return (
    <div className={styles.empty}>
      <h2>{title}</h2>
      {children}
    </div>
  );
}

/** What to show for a `useApi` that has no data: that it is loading, or why it failed. */
export function Unanswered({ query }: { query: { error: ApiError | null; refetch: () => unknown } }) {
  if (!query.error) return <Loading />;
  return (
    <div className={styles.failure} role="alert">
      <Problems problems={query.error.body.problems} />
      <Button onClick={() => query.refetch()}>Try again</Button>
    </div>
  );
}
