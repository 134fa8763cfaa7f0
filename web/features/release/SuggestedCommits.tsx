import type { Suggestion } from '../../../shared/api/project.ts';
import { Badge } from '../../components/Badge.tsx';
import { Card } from '../../components/Card.tsx';
import styles from './TargetChooser.module.css';

const TONES = { breaking: 'error', feature: 'accent', fix: 'good' } as const;
const MOST = 200;

export function SuggestedCommits({ suggestion: { part, reason, since, commits } }: { suggestion: Suggestion }) {
  return (
    <Card
      title={`The commits ${since ? `since ${since}` : 'so far'} suggest ${part}`}
      aside={commits.length > MOST ? `${reason} · the newest ${MOST}` : reason}
    >
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it */}
      <ul className={styles.commits} tabIndex={0}>
        {commits.slice(0, MOST).map(({ id, kind, subject }) => (
          <li key={id}>
            <code className="dim">{id.slice(0, 7)}</code>
            <Badge tone={TONES[kind]}>{kind}</Badge>
            <span>{subject}</span>
          </li>
        ))}
      </ul>
    </Card>
  );
}
