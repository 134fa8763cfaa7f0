import { loadProject, type Project } from '../project/load.ts';
import { hasPendingJournal } from '../release/journal/folder.ts';
import type { Call } from './call.ts';
import { sayProblems } from './terminal.ts';

/** Loads the project for a command that only reads it, and says on stderr what is amiss with it. */
export async function openProject({ invocation }: Call): Promise<Project> {
  const project = await loadProject(invocation);
  const interruption = hasPendingJournal(project)
    ? await (await import('../release/undo.ts')).interruptionIfIdle(project)
    : [];
  sayProblems([...interruption.map((problem) => ({ ...problem, severity: 'warning' as const })), ...project.warnings]);
  return project;
}
