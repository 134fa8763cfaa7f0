import type { Commit } from '../api/project.ts';

export type ChangeKind = 'breaking' | 'feature' | 'fix' | 'other';

export interface ConventionalCommit {
  id: string;
  kind: ChangeKind;
  /** The first line, whole. */
  subject: string;
  scope?: string;
  /** The first line without its type and scope. */
  description: string;
}

const HEADER = /^(?<type>[a-z]+)(?:\((?<scope>[^()]*)\))?(?<bang>!)?: +(?<description>.+)/i;
const KINDS = new Map<string, ChangeKind>([
  ['feat', 'feature'],
  ['fix', 'fix'],
  ['perf', 'fix'],
]);

/** Reads a commit by the Conventional Commits rules. One that does not follow them is of kind `other`. */
export function readCommit({ id, message }: Pick<Commit, 'id' | 'message'>): ConventionalCommit {
  const [subject = ''] = message.split(/\r?\n/, 1);
  const { type = '', scope, bang, description = subject } = HEADER.exec(subject)?.groups ?? {};
  const breaking = bang || /^BREAKING[ -]CHANGE: /m.test(message);
  return { id, subject, scope, description, kind: breaking ? 'breaking' : (KINDS.get(type.toLowerCase()) ?? 'other') };
}
