import type { Outline } from '../../../shared/api/scheme.ts';
import styles from './Controls.module.css';

interface Props {
  outline: Outline;
  chosen: string | undefined;
  onChoose: (part: string) => void;
}

export function PartChooser({ outline, chosen, onChoose }: Props) {
  return (
    <div className={styles.parts} role="radiogroup" aria-label="Part to bump">
      <span className="dim">and bump</span>
      {outline.parts
        .filter(({ shown }) => shown)
        .map(({ name }) => (
          <label key={name}>
            <input type="radio" name="part" checked={name === chosen} onChange={() => onChoose(name)} />
            {name}
          </label>
        ))}
    </div>
  );
}
