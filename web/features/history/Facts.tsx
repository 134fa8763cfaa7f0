import type { PastRelease } from '../../../shared/api/history.ts';
import { partColour } from '../../components/Segments.tsx';

export function Day({ date, className }: { date: string; className?: string }) {
  const moment = new Date(date);
  return (
    <time className={className} dateTime={date} title={moment.toLocaleString()}>
      {moment.toLocaleDateString(undefined, { year: 'numeric', month: 'short', day: 'numeric' })}
    </time>
  );
}

/** The part that a release moved, in the part's colour. */
export function Moved({ moved }: Pick<PastRelease, 'moved'>) {
  if (!moved) return null;
  return (
    <span className="small" style={{ color: partColour(moved.place) }}>
      {moved.part}
    </span>
  );
}
