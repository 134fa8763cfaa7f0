import type { KeyboardEvent, PointerEvent, ReactNode } from 'react';
import { Button } from '../../components/Button.tsx';
import { Card } from '../../components/Card.tsx';
import { useZoom } from './useZoom.ts';
import styles from './Viewport.module.css';

const STEP = 1.25;
const PAN = 80;
const PANS: Record<string, [number, number]> = {
  ArrowLeft: [-PAN, 0],
  ArrowRight: [PAN, 0],
  ArrowUp: [0, -PAN],
  ArrowDown: [0, PAN],
};

/** A finger scrolls by itself. A mouse drags the ground, but not a node or a scroll bar. */
function startDrag({ target, currentTarget: frame, pointerId, pointerType, button }: PointerEvent<HTMLElement>) {
  if (pointerType !== 'mouse' || button !== 0 || target === frame) return;
  if (target instanceof Element && !target.closest('[tabindex]')) frame.setPointerCapture(pointerId);
}

function drag({ currentTarget: frame, pointerId, movementX, movementY }: PointerEvent<HTMLElement>) {
  if (frame.hasPointerCapture(pointerId)) frame.scrollBy(-movementX, -movementY);
}

/** Pans and zooms a drawing of a known size. Panning is plain scrolling, so the browser keeps the focus in view. */
export function Viewport({ width, height, children }: { width: number; height: number; children: ReactNode }) {
  const { frame, zoom, zoomBy, fit } = useZoom(width, height);

  function onKeyDown(event: KeyboardEvent) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const pan = event.shiftKey && PANS[event.key];
    if (pan) frame.current?.scrollBy(...pan);
    else if (event.key === '+' || event.key === '=') zoomBy(STEP);
    else if (event.key === '-') zoomBy(1 / STEP);
    else if (event.key === '0') fit();
    else return;
    event.preventDefault();
  }

  return (
    <Card className={styles.viewport} aria-label="Tree of versions" onKeyDown={onKeyDown}>
      <div ref={frame} className={styles.frame} onPointerDown={startDrag} onPointerMove={drag}>
        <div className={styles.ground}>
          <div style={{ width: width * zoom, height: height * zoom }}>
            <div style={{ width, height, scale: zoom }}>{children}</div>
          </div>
        </div>
      </div>
      <div className={styles.tools}>
        <p className="dim small">Arrows move and open. Drag or Shift + arrows to pan. +, − and 0 zoom.</p>
        <Button small variant="quiet" aria-label="Zoom out" onClick={() => zoomBy(1 / STEP)}>
          −
        </Button>
        <span className="dim small">{Math.round(zoom * 100)}%</span>
        <Button small variant="quiet" aria-label="Zoom in" onClick={() => zoomBy(STEP)}>
          +
        </Button>
        <Button small onClick={fit}>
          Fit
        </Button>
      </div>
    </Card>
  );
}
