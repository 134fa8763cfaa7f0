import type { ReactNode } from 'react';
import styles from './Columns.module.css';

interface Props {
  /** A card of things to pick from. */
  list: ReactNode;
  /** A card with the button that acts on what is shown. */
  action?: ReactNode;
  /** The middle is that of an earlier choice, and the next is on its way. */
  busy?: boolean;
  children: ReactNode;
}

/** Fills the rest of the window. Each column scrolls by itself, so the button stays in view beside any diff. */
export function Columns({ list, action, busy, children }: Props) {
  return (
    <div className={action ? styles.three : styles.two} aria-busy={busy}>
      {list}
      <div className={styles.middle}>{children}</div>
      {action}
    </div>
  );
}
