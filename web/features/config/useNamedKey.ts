import { useEffect, useRef } from 'react';
import { hrefTo, navigate, useAddress } from '../../lib/router.ts';
import { tabOfKey } from './tabs.ts';

const CONTROLS = 'input, textarea, select';

/** Another page names a key in the address, such as `files.0.search`. This opens its place and focuses its field. */
export function useNamedKey() {
  const named = useAddress().searchParams.get('key');
  const wanted = useRef<string>(undefined);

  useEffect(() => {
    if (named !== null) {
      const [table, entry] = named.split('.');
      const open = { rule: table === 'files' ? entry : undefined, part: table === 'parts' ? entry : undefined };
      wanted.current = named;
      navigate(hrefTo('/config', { tab: tabOfKey(named) ?? 'text', ...open }), { replace: true });
    } else if (wanted.current) {
      fieldFor(wanted.current)?.querySelector<HTMLElement>(CONTROLS)?.focus();
      wanted.current = undefined;
    }
  }, [named]);
}

/** The field of the key, of the list that holds it, or the first of its table. */
function fieldFor(key: string) {
  return [...document.querySelectorAll<HTMLElement>('[data-option]')].find(
    ({ dataset: { option } }) => `${key}.`.startsWith(`${option}.`) || option?.startsWith(`${key}.`),
  );
}
