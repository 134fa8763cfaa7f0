import path from 'node:path';
import { attempt, type Problem, refuse, warning } from '../../shared/problem.ts';
import { lineAt } from '../../shared/span.ts';
import { listOf } from '../../shared/words.ts';
import { nameFrom } from '../files/paths.ts';
import { literalSearch } from '../files/search.ts';
import type { Site } from '../project/site.ts';
import { declarationsIn, echoesIn, isManifest, nameIn } from './declarations.ts';
import { ownManifests, requirementsIn } from './members.ts';
import { constantsIn, mentionFinder } from './mentions.ts';
import { baseOf, folderOf, type Place } from './place.ts';
import { bare, type Candidate, candidatesFor, spellingAt } from './rules.ts';
import { isSample, type Source, sourcesIn } from './sources.ts';
import { latestVersionTag, tagPrefix } from './tags.ts';
import { chooseVersion, isVersion } from './version.ts';

export interface Discovery {
  version: string;
  origin: string | null;
  /** Undefined outside a repository. */
  tagName: string | undefined;
  candidates: Candidate[];
  problems: Problem[];
}

/** Every place of a file that holds the version, in order of trust. `names` are the packages that have that version. */
function placeFinder(own: Source[], names: string[], version: string): (source: Source) => Place[] {
  const mentionsIn = mentionFinder(names, version);
  return (source) => {
    const isOwn = own.includes(source);
    if (!isOwn && !source.text.includes(version) && !isManifest(baseOf(source))) return [];
    const doubtful = !isOwn && (isSample(source) || isManifest(baseOf(source)));
    return [
      ...[...declarationsIn(source), ...echoesIn(source)].map((place) => ({ ...place, doubtful })),
      ...requirementsIn(source, names),
      ...constantsIn(source, names),
      ...mentionsIn(source),
    ].filter((place) => spellingAt(place, version));
  };
}

function hasMore({ text }: Source, places: Place[], version: string): boolean {
  const hits = attempt([], () => literalSearch(version, '')(text).splices) ?? [];
  return hits.some((hit) => !places.some(({ start, end }) => start <= hit.start && hit.start < end));
}

/** Finds a folder's version, unless it is given, and the places that hold it. */
export async function discover(site: Site, folder: string, given: string | undefined): Promise<Discovery> {
  const { repository, root } = site;
  const fromRoot = ({ name }: Source) => nameFrom(root, path.join(folder, name));
  const sources = await sourcesIn(site, folder);
  const manifests = sources.filter((source) => isManifest(baseOf(source)));
  const own = ownManifests(manifests, sources);
  const [name = path.basename(folder)] = own
    .filter((each) => folderOf(each) === '.')
    .flatMap((each) => nameIn(each) ?? []);
  const packageName = folder === root ? undefined : path.posix.basename(name);
  const tag = repository && (await latestVersionTag(repository, packageName));
  const declarations = own.flatMap(declarationsIn);
  const found = given
    ? undefined
    : chooseVersion(
        declarations,
        sources.flatMap((each) => constantsIn(each, [name])),
        tag,
      );
  const version =
    (given ? bare(given.trim()) : found?.version) ??
    refuse('no-version', 'No manifest, version file or tag says what the version is.', {
      hint: 'Give it, as in: bmv init --current-version 0.1.0',
    });

  // A package without a version of its own has its parent's.
  const others = declarations.filter((place) => isVersion(place.value) && !spellingAt(place, version));
  const inStep = own.filter((manifest) => !others.some(({ source }) => source === manifest));
  const names = [...new Set([name, ...inStep.flatMap((manifest) => nameIn(manifest) ?? [])])];
  const placesIn = placeFinder(own, names, version);
  const files = sources.map((source) => ({ source, places: placesIn(source) }));
  const passedOver = files.filter(({ source, places }) => hasMore(source, places, version));

  const problems = others
    .filter(({ source }) => folderOf(source) === '.')
    .map(({ source, start, value }) =>
      warning('other-version', `This has ${value} and not ${version}, so it gets no rule.`, {
        file: fromRoot(source),
        line: lineAt(source.text, start),
        hint: `If it should follow the project, change it to ${version} first.`,
      }),
    );
  if (passedOver.length) {
    const list = listOf(passedOver.map(({ source }) => fromRoot(source)));
    const hint = "Add a rule for any place where it is the project's, and not a dependency's or a past release's.";
    problems.push(warning('passed-over', `${version} also stands in ${list}, where it is left alone.`, { hint }));
  }
  return {
    version,
    origin: found ? (found.source ? fromRoot(found.source) : `the tag ${tag?.name}`) : null,
    tagName: repository && `${await tagPrefix(repository, version, tag, packageName)}{new_version}`,
    candidates: files.flatMap(({ places }) => candidatesFor(places, version)),
    problems,
  };
}
