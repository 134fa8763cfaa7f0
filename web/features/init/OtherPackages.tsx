import { Link } from '../../components/Link.tsx';
import { Notice } from '../../components/Notice.tsx';
import { hrefTo } from '../../lib/router.ts';
import { useApi } from '../../lib/useApi.ts';

const MOST = 8;

/** A folder without a config may only be the wrong one of its repository. */
export function OtherPackages() {
  const { data } = useApi('GET /api/packages', {});
  const others = data?.packages.filter(({ folder }) => folder !== data.home) ?? [];
  if (others.length === 0) return null;
  return (
    <Notice tone="accent">
      <p className="row">
        This folder has no config, but the repository has {others.length > 1 ? 'some' : 'one'} in
        {others.slice(0, MOST).map(({ folder }) => (
          <Link key={folder} href={hrefTo('/', { package: folder })}>
            {folder === '.' ? 'its root' : <code>{folder}</code>}
          </Link>
        ))}
        {others.length > MOST && 'and more, under the name in the header'}
      </p>
    </Notice>
  );
}
