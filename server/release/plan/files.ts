import path from 'node:path';
import type { Edit, PlannedFile } from '../../../shared/api/plan.ts';
import { limits } from '../../../shared/limits.ts';
import { attempt, error, type Problem, warning } from '../../../shared/problem.ts';
import { lineCounter, type Splice } from '../../../shared/span.ts';
import { clip } from '../../../shared/words.ts';
import { diffOf } from '../../files/diff.ts';
import { hashOf } from '../../files/hash.ts';
import { splicedBytes, type TextFile } from '../../files/text.ts';
import { isWritable } from '../../files/write.ts';
import type { OpenFile } from './workspace.ts';

/** A file's new content, and how it came about. */
export interface FileWrite {
  path: string;
  name: string;
  source: TextFile;
  /** Of the bytes before. */
  hash: string;
  splices: Splice[];
  bytes: Buffer;
}

const DEPENDENCY_WARNINGS_PER_FILE = 10;
const plain = (name: string) => name.toLowerCase().replace(/[^a-z\d]/g, '');

/** Whether a dependency is the project itself, as in a README's `pip install okra==1.2.3`. */
function isProject(dependency: string, ownNames: string[]): boolean {
  return ownNames.some((name) => plain(path.posix.basename(name)) === plain(dependency.split(/[/:]/).at(-1) ?? ''));
}

function problemsWith(file: OpenFile, edits: Edit[], splices: Splice[]): Problem[] {
  const facts = { file: file.name };
  const problems = edits
    .filter(({ dependency, skipped }) => dependency && !skipped)
    .slice(0, DEPENDENCY_WARNINGS_PER_FILE)
    .map(({ id, dependency, line }) =>
      warning('dependency', `This looks like the version of a dependency, ${dependency}.`, {
        ...facts,
        line,
        hint: `Narrow the rule's search, or leave it out this time with --skip ${id}`,
      }),
    );
  if (splices.length && !isWritable(file.path)) {
    problems.push(
      error('unwritable-file', 'The file cannot be written.', { ...facts, hint: 'Check its permissions.' }),
    );
  }
  if (file.source.codec.name === 'Windows-1252' && splices.some(({ text }) => /[\x80-\uffff]/.test(text))) {
    const hint = 'If it is in another code page, save it as UTF-8 first.';
    problems.push(
      warning('guessed-encoding', 'The file is not UTF-8, so the new text is written as Windows-1252.', {
        ...facts,
        hint,
      }),
    );
  }
  return problems;
}

/** Turns a file's edits into what is shown and what is written. Both come from the same splices. */
export function finishFile(
  file: OpenFile,
  ownNames: string[],
  problems: Problem[],
): { shown: PlannedFile; write?: FileWrite } | undefined {
  const { name, source, draft } = file;
  const changes = draft.changes();
  if (!changes.length) return undefined;
  const lineAt = lineCounter(draft.original);
  const edits = changes.flatMap(({ start, edits }) =>
    edits.map(
      ({ dependency, before, after, ...edit }): Edit => ({
        ...edit,
        line: lineAt(start),
        before: clip(before, limits.diffLineLength),
        after: clip(after, limits.diffLineLength),
        ...(dependency && !isProject(dependency, ownNames) && { dependency }),
      }),
    ),
  );
  const splices = changes.filter(({ start, end, text }) => draft.original.slice(start, end) !== text);
  const marked = changes.map((change) => ({ ...change, edits: change.edits.map(({ id }) => id) }));
  const shown = { ...diffOf(name, draft.original, marked), hash: hashOf(source.bytes), edits };
  problems.push(...problemsWith(file, edits, splices));
  const bytes = splices.length ? attempt(problems, () => splicedBytes(source, splices), { file: name }) : undefined;
  return { shown, write: bytes && { path: file.path, name, source, hash: shown.hash, splices, bytes } };
}
