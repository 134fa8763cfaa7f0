import { useState } from 'react';
import type { ReleaseRequest } from '../../../shared/api/plan.ts';
import { useProject } from '../../lib/project.ts';
import { hrefOf, type Target } from './target.ts';

export type Switch = 'commit' | 'tag' | 'push';
export type Choices = ReturnType<typeof useChoices>;

/** All that the user decides beyond the version, and the request that comes of it. */
export function useChoices(target: Target) {
  const defaults = { ...useProject().defaults, push: false };
  const [switched, setSwitched] = useState<Pick<ReleaseRequest, Switch>>({});
  const [skip, setSkip] = useState<string[]>([]);
  // A message names its version, so each target has its own.
  const [messages, setMessages] = useState<Record<string, string | undefined>>({});
  const targetKey = hrefOf(target);

  const isOn = (name: Switch) => switched[name] ?? defaults[name];
  const requestFor = (chosen: Target): ReleaseRequest => ({
    ...chosen,
    ...switched,
    message: isOn('commit') ? messages[hrefOf(chosen)] : undefined,
    skip: skip.length > 0 ? skip : undefined,
  });

  return {
    request: requestFor(target),
    requestFor,
    isOn,
    turn: (name: Switch, on: boolean) => setSwitched({ ...switched, [name]: on === defaults[name] ? undefined : on }),
    include: (editId: string, on: boolean) => setSkip(on ? skip.filter((id) => id !== editId) : [...skip, editId]),
    setMessage: (message: string | undefined) => setMessages({ ...messages, [targetKey]: message }),
  };
}
