import type { RuleEffect } from '../../../shared/api/config.ts';
import { count } from '../../../shared/words.ts';
import { Badge } from '../../components/Badge.tsx';
import { Button } from '../../components/Button.tsx';
import { marked } from '../../components/DiffView.tsx';
import { FilePath } from '../../components/FilePath.tsx';
import styles from './Rows.module.css';

/** The lines that a rule matches now. */
export function Matches({ effect, onNarrow }: { effect: RuleEffect; onNarrow: (editId: string) => void }) {
  const { matches, total, files } = effect;
  if (!total) return null;
  return (
    <ul className={styles.matches} aria-label="Matches">
      {matches.map(({ id, path, line, dependency }) => (
        <li key={id}>
          <span className="dim">
            {files > 1 ? <FilePath path={`${path}:${line.number}`} /> : `line ${line.number}`}
          </span>
          <samp className="mono">{marked(line)}</samp>
          {dependency && <Badge tone="warning">a dependency?</Badge>}
          {total > 1 && (
            <Button
              small
              variant="quiet"
              aria-label={`Leave out line ${line.number} of ${path}`}
              onClick={() => onNarrow(id)}
            >
              Leave out
            </Button>
          )}
        </li>
      ))}
      {total > matches.length && <li className="dim">and {count(total - matches.length, 'more edit')}</li>}
    </ul>
  );
}
