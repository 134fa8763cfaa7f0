import { useState } from 'react';
import { Button } from '../../components/Button.tsx';
import { Card } from '../../components/Card.tsx';
import { DiffView } from '../../components/DiffView.tsx';
import { Failure } from '../../components/Problems.tsx';
import { Unanswered } from '../../components/States.tsx';
import { useProject } from '../../lib/project.ts';
import { useApi, useChange } from '../../lib/useApi.ts';
import styles from './Preview.module.css';
import type { Draft } from './useDraft.ts';

export function Conversion({ draft }: { draft: Draft }) {
  const [asked, setAsked] = useState(false);
  const open = asked && !draft.isEdited;
  const note = draft.isEdited
    ? 'Save or discard your changes first'
    : 'The comments go along, and releases stay the same';
  return (
    <Card title="This config is INI" aside={note}>
      <div>
        <Button disabled={draft.isEdited} aria-expanded={open} onClick={() => setAsked(!open)}>
          Show it as TOML
        </Button>
      </div>
      {open && <Proposal />}
    </Card>
  );
}

function Proposal() {
  const { readOnly } = useProject();
  const converting = useChange('POST /api/config/conversion');
  const query = useApi('GET /api/config/conversion', {}, { enabled: !converting.isPending && !converting.isSuccess });
  if (!query.data) return <Unanswered query={query} />;
  const { revision, changes } = query.data;
  // Not a callback of `mutate`: by the time the answer is in, the config is TOML and this card has gone.
  const convert = () => converting.mutate({ revision });
  return (
    <>
      <DiffView className={styles.diff} label="What converting writes" files={changes} />
      <Failure error={converting.error} />
      <div>
        <Button variant="primary" disabled={readOnly || converting.isPending} onClick={convert}>
          Convert to TOML
        </Button>
      </div>
    </>
  );
}
