import type { Step } from '../api/plan.ts';
import { count, listOf } from '../words.ts';

const STAGES = { setup: 'setup', pre_commit: 'pre-commit', post_commit: 'post-commit' };

/** A step in words, for the terminal, Markdown and the page. `detail` is the user's own text. */
export function describeStep(step: Step): { title: string; detail?: string } {
  switch (step.kind) {
    case 'hook':
      return { title: `Run a ${STAGES[step.stage]} hook`, detail: step.command };
    case 'write':
      return { title: `Change ${count(step.files, 'file')}` };
    case 'commit':
      return { title: step.branch ? `Commit on ${step.branch}` : 'Commit on a detached head', detail: step.message };
    case 'tag':
      if (step.moveable) return { title: `Move the tag ${step.name}` };
      return { title: `${step.sign ? 'Sign and tag' : 'Tag'} ${step.name}`, detail: step.message || undefined };
    case 'push': {
      const refs = [...(step.branch ? [step.branch] : []), ...step.tags, ...step.moveableTags];
      return { title: `Push ${listOf(refs)} to ${step.remote}` };
    }
  }
}
