import type { ComponentProps, MouseEvent } from 'react';
import { navigate } from '../lib/router.ts';

/** A link within the dashboard. Make its `href` with `hrefTo`. */
export function Link({ href, ...rest }: ComponentProps<'a'> & { href: string }) {
  function follow(event: MouseEvent) {
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    navigate(href);
  }
  return <a href={href} onClick={follow} {...rest} />;
}
