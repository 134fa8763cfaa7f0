import type { Commit } from '../../../shared/api/project.ts';
import { Day } from './Facts.tsx';
import styles from './History.module.css';

export function Commits({ commits }: { commits: Commit[] }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it
    <ol className={styles.commits} aria-label="Commits" tabIndex={0}>
      {commits.map(({ id, message, author, date }) => (
        <li key={id}>
          <code className="dim">{id.slice(0, 7)}</code>
          <span title={message}>{message.split('\n', 1)[0]}</span>
          <span className={styles.author}>{author}</span>
          <Day className={styles.when} date={date} />
        </li>
      ))}
    </ol>
  );
}
