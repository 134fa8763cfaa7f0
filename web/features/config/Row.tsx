import type { ComponentProps, ReactNode } from 'react';
import { Icon } from '../../components/Icon.tsx';
import styles from './Rows.module.css';

interface Props extends ComponentProps<'li'> {
  summary: ReactNode;
  open: boolean;
  onOpen: (open: boolean) => void;
  /** Controls on either side of the summary. */
  before?: ReactNode;
  after?: ReactNode;
}

/** A part or a rule: one line, which opens to its fields. */
export function Row({ summary, open, onOpen, before, after, children, ...rest }: Props) {
  return (
    <li className={styles.row} {...rest}>
      <div className={styles.line}>
        {before}
        <button type="button" className={styles.summary} aria-expanded={open} onClick={() => onOpen(!open)}>
          {summary}
          <Icon name={open ? 'down' : 'right'} />
        </button>
        {after}
      </div>
      <div className={styles.body}>{children}</div>
    </li>
  );
}
