import { hrefTo, navigate, useAddress } from '../../lib/router.ts';
import type { Tab } from './tabs.ts';

/** The part or the rule that is open. It is kept in the address. */
export function useSelection(tab: Tab, name: 'part' | 'rule') {
  const selected = useAddress().searchParams.get(name) ?? undefined;
  const select = (value: string | undefined) => navigate(hrefTo('/config', { tab, [name]: value }), { replace: true });
  return [selected, select] as const;
}
