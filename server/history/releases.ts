import type { PastRelease } from '../../shared/api/history.ts';
import { type Part, sameValue } from '../../shared/version/part.ts';
import { tryReadVersion, type Version } from '../../shared/version/read.ts';
import { tagGlob } from '../../shared/version/tags.ts';
import { withinRegexTime } from '../files/time-limit.ts';
import type { Project } from '../project/load.ts';
import { type ListedTag, listTags } from '../scm/history/list.ts';
import type { Store } from '../scm/history/store.ts';

export interface Tagged extends ListedTag {
  version: Version;
}

/** The version in a tag. Under `tag_name = "{new_version}"`, `leek-1.2.3` has none: it is another package's. */
function versionIn(tag: string, { scheme, settings: { tag_name }, now }: Project): Version | undefined {
  const [prefix = ''] = tagGlob(tag_name).split('*');
  const version = tryReadVersion(scheme, tag.slice(prefix.length), now);
  const lead = version?.text.slice(0, version.span.start) ?? '';
  const isWritten = /^v?$/.test(lead) || scheme.formats.some(({ template }) => template.startsWith(lead));
  return isWritten || !tag_name.startsWith(`${prefix}{new_`) ? version : undefined;
}

function versionOrder(parts: Part[]): (a: Tagged, b: Tagged) => number {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const rest = ({ version: { text, span } }: Tagged) => text.slice(span.end);
  return (a, b) => {
    for (const part of parts) {
      const [x = '', y = ''] = [a.version.values.get(part.name), b.version.values.get(part.name)];
      const order = part.kind === 'list' ? part.values.indexOf(x) - part.values.indexOf(y) : compare(x, y);
      if (order) return order;
    }
    // What parse does not read, such as -rc.1, comes before the version without it.
    return Number(!rest(a)) - Number(!rest(b)) || compare(rest(a), rest(b));
  };
}

/** The project's releases, newest first, and a way to describe each. */
export async function releasesOf(project: Project, store: Store) {
  const { parts } = project.scheme;
  const tags = await listTags(store, tagGlob(project.settings.tag_name));
  const highestFirst = withinRegexTime(() =>
    tags.flatMap((tag) => {
      const version = versionIn(tag.name, project);
      return version ? { ...tag, version } : [];
    }),
  )
    .sort(versionOrder(parts))
    .reverse();

  /** Going by version as well as by date keeps a fix on an old line, 1.4.3 after 2.0.0, with its own forerunner. */
  const previousOf = (release: Tagged) =>
    highestFirst.slice(highestFirst.indexOf(release) + 1).find(({ seconds }) => seconds <= release.seconds);

  function describe(release: Tagged): PastRelease {
    const { name, version, seconds } = release;
    const previous = previousOf(release);
    const moved = parts.find(
      (part) =>
        previous && !sameValue(previous.version.values.get(part.name) ?? '', version.values.get(part.name) ?? ''),
    );
    return {
      tag: name,
      segments: version.segments,
      date: new Date(seconds * 1000).toISOString(),
      previous: previous?.name ?? null,
      moved: moved ? { part: moved.name, place: parts.indexOf(moved) } : null,
    };
  }

  return { all: highestFirst.toSorted((a, b) => b.seconds - a.seconds), previousOf, describe };
}
