const KEY = 'bmv-token';

export const storedToken = () => sessionStorage.getItem(KEY);

function moveToken(): boolean {
  const token = new URLSearchParams(location.hash.slice(1)).get('token');
  if (!token) return false;
  sessionStorage.setItem(KEY, token);
  history.replaceState(null, '', location.pathname + location.search);
  return true;
}

/** Moves the token out of the address, where it would be bookmarked and shared, into this tab's storage. */
export function takeToken() {
  moveToken();
  // Pasting a new launch's address into an open tab changes only the hash, which loads nothing.
  addEventListener('hashchange', () => moveToken() && location.reload());
}
