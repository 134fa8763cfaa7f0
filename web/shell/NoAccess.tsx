import { Empty } from '../components/States.tsx';

export function NoAccess({ refused }: { refused: boolean }) {
  return (
    <Empty title={refused ? "This tab's token is no longer valid" : 'This tab has no token'}>
      <p>The dashboard can change your project, so each launch has a token of its own.</p>
      <p>
        Open the whole address that <code>bmv ui</code> printed in your terminal, with its <code>#token=…</code>, or run{' '}
        <code>bmv ui</code> again.
      </p>
    </Empty>
  );
}
