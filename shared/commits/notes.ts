import type { ChangeKind, ConventionalCommit } from './conventional.ts';

const HEADINGS: [ChangeKind, string][] = [
  ['breaking', 'Breaking changes'],
  ['feature', 'Features'],
  ['fix', 'Fixes'],
  ['other', 'Other changes'],
];

// Authors write Markdown in subjects on purpose, so only HTML outside a code span is disarmed.
const withoutHtml = (text: string) => text.replace(/(`+).*?\1|\\.|</g, (found) => (found === '<' ? '\\<' : found));

const entry = ({ scope, description }: ConventionalCommit) =>
  `- ${withoutHtml(scope ? `**${scope}:** ${description}` : description)}`;

/** The `{release_notes}` field: the commits as Markdown, grouped by kind. */
export function releaseNotes(commits: ConventionalCommit[]): string {
  return HEADINGS.flatMap(([kind, heading]) => {
    const entries = commits.filter((commit) => commit.kind === kind).map(entry);
    return entries.length ? [`### ${heading}\n\n${entries.join('\n')}`] : [];
  }).join('\n\n');
}
