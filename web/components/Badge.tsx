import type { ReactNode } from 'react';
import styles from './Badge.module.css';

export type Tone = 'accent' | 'good' | 'warning' | 'error';

interface Props {
  tone?: Tone | 'plain';
  /** A circle, for a step's number or an icon. */
  round?: boolean;
  children: ReactNode;
}

export function Badge({ tone = 'plain', round, children }: Props) {
  return (
    <span className={round ? styles.round : styles.badge} data-tone={tone}>
      {children}
    </span>
  );
}
