import styles from './FilePath.module.css';

/** A path on one line. Where room is short, the folders give way before the file's name. */
export function FilePath({ path }: { path: string }) {
  const nameStart = path.lastIndexOf('/') + 1;
  return (
    <code className={styles.path} title={path}>
      {nameStart > 0 && (
        <span className={styles.folder}>
          <bdi dir="ltr">{path.slice(0, nameStart)}</bdi>
        </span>
      )}
      <span className={styles.name}>{path.slice(nameStart)}</span>
    </code>
  );
}
