import { useEffectEvent, useLayoutEffect, useRef, useState } from 'react';

const [LEAST, MOST] = [0.1, 2.5];
/** By itself a drawing shrinks no further than its text can be read, and grows only a little. */
const [LEAST_UNASKED, MOST_UNASKED] = [0.75, 1.15];

const clamp = (value: number, least: number, most: number) => Math.min(Math.max(value, least), most);

/** The zoom of a drawing in a scrolling `frame`. It follows the sizes of both until the user sets it. */
export function useZoom(width: number, height: number) {
  const frame = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState({ width, height });
  const [chosen, setChosen] = useState<number | 'fit'>();
  const fitting = Math.min(room.width / width, room.height / height, MOST_UNASKED);
  const zoom = typeof chosen === 'number' ? chosen : Math.max(fitting, chosen ? LEAST : LEAST_UNASKED);
  const zoomBy = (factor: number) => setChosen(clamp(zoom * factor, LEAST, MOST));

  const onWheel = useEffectEvent((event: WheelEvent) => {
    // A pinch on a trackpad comes as Ctrl with the wheel.
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomBy(Math.exp(-clamp(event.deltaY, -25, 25) / 150));
  });

  useLayoutEffect(() => {
    const element = frame.current;
    if (!element) return;
    const measure = () => setRoom({ width: element.offsetWidth - 1, height: element.offsetHeight - 1 });
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(element);
    // React's own wheel listener is passive, and could not keep the browser from zooming the page.
    element.addEventListener('wheel', onWheel, { passive: false });
    return () => {
      observer.disconnect();
      element.removeEventListener('wheel', onWheel);
    };
  }, []);

  const before = useRef(zoom);
  useLayoutEffect(() => {
    const element = frame.current;
    const growth = zoom / before.current - 1;
    before.current = zoom;
    // What was in the middle stays there.
    element?.scrollBy(
      (element.scrollLeft + element.clientWidth / 2) * growth,
      (element.scrollTop + element.clientHeight / 2) * growth,
    );
  }, [zoom]);

  return { frame, zoom, zoomBy, fit: () => setChosen('fit') };
}
