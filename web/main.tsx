import './styles/tokens.css';
import './styles/base.css';
import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { ErrorBoundary } from './components/ErrorBoundary.tsx';
import { startRouter } from './lib/router.ts';
import { takeToken } from './lib/token.ts';
import { App } from './shell/App.tsx';

takeToken();
startRouter();

// The server is on this machine: it answers without a network, and asking again brings no other answer.
const local = { networkMode: 'always', retry: false, gcTime: 0 } as const;
const client = new QueryClient({
  defaultOptions: { queries: { ...local, refetchOnWindowFocus: false }, mutations: local },
});

const root = document.getElementById('root');
if (root) {
  createRoot(root).render(
    <StrictMode>
      <ErrorBoundary>
        <QueryClientProvider client={client}>
          <App />
        </QueryClientProvider>
      </ErrorBoundary>
    </StrictMode>,
  );
}
