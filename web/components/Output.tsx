import { useLayoutEffect, useRef } from 'react';
import styles from './Output.module.css';

/** What a program printed. It keeps its end in view as it grows, unless the reader has scrolled up. */
export function Output({ text }: { text: string }) {
  const box = useRef<HTMLPreElement>(null);
  const following = useRef(true);

  useLayoutEffect(() => {
    if (text && following.current) box.current?.scrollTo(0, box.current.scrollHeight);
  }, [text]);

  return (
    <pre
      ref={box}
      className={styles.output}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it
      tabIndex={0}
      onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
        following.current = scrollHeight - scrollTop - clientHeight < 8;
      }}
    >
      {text.trimEnd()}
    </pre>
  );
}
