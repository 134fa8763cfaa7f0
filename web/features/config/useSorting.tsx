import { type DragEvent, type KeyboardEvent, useLayoutEffect, useRef, useState } from 'react';
import { Icon } from '../../components/Icon.tsx';
import styles from './Controls.module.css';

const STEPS: Record<string, number> = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 };

/** The handles of a list whose items can be removed, and moved by dragging or with the arrow keys. */
export function useSorting<Item>(items: Item[], onChange: (items: Item[]) => void) {
  const grips = useRef<(HTMLElement | null)[]>([]);
  const [dragged, setDragged] = useState<number>();
  const [last, setLast] = useState<{ place: number; news: string }>();
  useLayoutEffect(() => last && grips.current[last.place]?.focus(), [last]);

  function move(from: number, to: number) {
    if (to < 0 || to >= items.length || from === to) return;
    onChange(items.toSpliced(from, 1).toSpliced(to, 0, ...items.slice(from, from + 1)));
    setLast({ place: to, news: `Moved to place ${to + 1} of ${items.length}.` });
  }

  function moveByKey(event: KeyboardEvent, index: number) {
    const step = STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    move(index, index + step);
  }

  function remove(index: number) {
    onChange(items.toSpliced(index, 1));
    setLast({ place: Math.min(index, items.length - 2), news: `Removed, which leaves ${items.length - 1}.` });
  }

  return {
    /** For the element of an item, which others can be dropped on. */
    target: (index: number) => ({
      onDragOver: (event: DragEvent) => dragged !== undefined && event.preventDefault(),
      onDrop(event: DragEvent) {
        if (dragged === undefined) return;
        event.preventDefault();
        move(dragged, index);
      },
    }),
    grip: (index: number, name: string) => (
      <button
        ref={(element) => {
          grips.current[index] = element;
        }}
        type="button"
        className={styles.grip}
        aria-label={`Move ${name} with the arrow keys`}
        title="Drag, or use the arrow keys"
        draggable
        onDragStart={(event) => {
          event.dataTransfer.setData('application/x-bmv', name);
          setDragged(index);
        }}
        onDragEnd={() => setDragged(undefined)}
        onKeyDown={(event) => moveByKey(event, index)}
      >
        <Icon name="grip" />
      </button>
    ),
    remover: (index: number, name: string) => (
      <button
        type="button"
        className={styles.tool}
        aria-label={`Remove ${name}`}
        title="Remove"
        onClick={() => remove(index)}
      >
        <Icon name="cross" />
      </button>
    ),
    news: (
      <span className="unseen" aria-live="polite">
        {last?.news}
      </span>
    ),
  };
}
