import { Component, type PropsWithChildren, type ReactNode } from 'react';
import type { CombinedError } from 'urql';
import { describeError } from '../api/client';
import { t } from '../language';

export function Empty({ title, children }: PropsWithChildren & { title: string }): ReactNode {
  return (
    <div className="empty">
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function Pending({ error, retry }: { error?: CombinedError; retry?: () => void }): ReactNode {
  if (!error)
    return (
      <p className="empty muted" role="status">
        {t('Loading…')}
      </p>
    );
  return (
    <div className="empty" role="alert">
      <p>⚠ {describeError(error)}</p>
      <button onClick={() => (retry ? retry() : location.reload())}>{t('Try again')}</button>
    </div>
  );
}

export class Boundary extends Component<PropsWithChildren, { hasFailed: boolean }> {
  state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  render(): ReactNode {
    if (!this.state.hasFailed) return this.props.children;
    return (
      <Empty title={t('This page has failed')}>
        <p>{t('Everything that was saved is safe.')}</p>
        <button onClick={() => location.reload()}>{t('Load it again')}</button>
      </Empty>
    );
  }
}
