import { Component, type ReactNode } from 'react';
import { Button } from './Button.tsx';
import { Output } from './Output.tsx';
import { Empty } from './States.tsx';

export class ErrorBoundary extends Component<{ children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(thrown: unknown) {
    return { fault: String(thrown) };
  }

  override render() {
    if (this.state.fault === undefined) return this.props.children;
    return (
      <Empty title="This page could not be shown">
        <p>The fault lies with bmv, not with your project.</p>
        <Output text={this.state.fault} />
        <Button onClick={() => location.reload()}>Reload</Button>
      </Empty>
    );
  }
}
