import {
  type ButtonHTMLAttributes,
  Component,
  type FormEvent,
  type ReactNode,
  useEffect,
  useId,
  useRef,
  useState,
} from 'react';
import type { CombinedError } from 'urql';
import { describeError, describeRefusal, type UserError } from '../api/client';
import { language, number, switchLanguage, t } from '../language';

export interface Parent {
  children?: ReactNode;
}

export function classes(...names: (string | false | undefined | null)[]): string {
  return names.filter(Boolean).join(' ');
}

export function Empty({ title, children }: Parent & { title: string }): ReactNode {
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
        {t('Loading…', 'Wird geladen …')}
      </p>
    );
  return (
    <div className="empty" role="alert">
      <p>⚠ {describeError(error)}</p>
      <button onClick={() => (retry ? retry() : location.reload())}>
        {t('Try again', 'Erneut versuchen')}
      </button>
    </div>
  );
}

/** Starts some work unless it is still under way. */
function useBusy(work: () => unknown): [isBusy: boolean, start: () => void] {
  const [isBusy, setBusy] = useState(false);
  const start = (): void => {
    if (isBusy) return;
    setBusy(true);
    void Promise.resolve(work()).finally(() => setBusy(false));
  };
  return [isBusy, start];
}

/** A button that cannot be pressed again until its work is done. It keeps the focus meanwhile. */
export function Action({
  run,
  ...rest
}: ButtonHTMLAttributes<HTMLButtonElement> & { run: () => unknown }): ReactNode {
  const [isBusy, click] = useBusy(run);
  return <button type="button" {...rest} aria-busy={isBusy} onClick={click} />;
}

export function Form({
  submit,
  children,
  className,
}: Parent & { submit: () => unknown; className?: string }): ReactNode {
  const [isBusy, start] = useBusy(submit);
  const send = (event: FormEvent): void => {
    event.preventDefault();
    start();
  };
  return (
    <form className={className} aria-busy={isBusy} onSubmit={send}>
      {children}
    </form>
  );
}

export function Dialog({ title, close, children }: Parent & { title: string; close: () => void }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLElement>('input:enabled, select:enabled')?.focus();
    return () => opener?.focus();
  }, []);
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={close}>
      <header>
        <h2 id={id}>{title}</h2>
        <button className="quiet" onClick={close} aria-label={t('Close', 'Schließen')}>
          ✕
        </button>
      </header>
      {children}
    </dialog>
  );
}

/** A long list shows its start, and the rest on request. */
export function Lines<Item>({
  items,
  first = 12,
  children,
}: {
  items: readonly Item[];
  first?: number;
  children: (item: Item) => ReactNode;
}): ReactNode {
  const [most, setMost] = useState(first);
  return (
    <>
      <ul className="lines">
        {items.slice(0, most).map((item, index) => (
          <li key={index}>{children(item)}</li>
        ))}
      </ul>
      <More left={items.length - most} show={() => setMost(most + 200)} />
    </>
  );
}

export function More({ left, show }: { left: number; show: () => void }): ReactNode {
  return (
    left > 0 && (
      <button type="button" className="link" onClick={show}>
        {t('Show more', 'Mehr anzeigen')} ({number(left)})
      </button>
    )
  );
}

export function Refusals({ errors }: { errors: UserError[] }): ReactNode {
  return (
    errors.length > 0 && (
      <div className="box error" role="alert">
        <Lines items={errors}>{(error) => `⚠ ${describeRefusal(error)}`}</Lines>
      </div>
    )
  );
}

export function Secret({ label, value }: { label: string; value: string }): ReactNode {
  return (
    <label className="field box">
      <span>
        {label}{' '}
        {t('Copy it now; it is shown only once.', 'Kopieren Sie ihn jetzt; er wird nur einmal gezeigt.')}
      </span>
      <input readOnly autoFocus value={value} onFocus={(event) => event.target.select()} />
    </label>
  );
}

export function LanguageSwitch(): ReactNode {
  return (
    <button className="quiet" lang={language === 'DE' ? 'en' : 'de'} onClick={switchLanguage}>
      {t('Deutsch', 'English')}
    </button>
  );
}

export function PinIcon(): ReactNode {
  return (
    <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d="M5 1.5h6l-1 1.5v4l2.5 2.5h-9L6 7V3zM8 9.5V15" />
    </svg>
  );
}

export class Boundary extends Component<Parent, { hasFailed: boolean }> {
  state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  render(): ReactNode {
    if (!this.state.hasFailed) return this.props.children;
    return (
      <Empty title={t('This page has failed', 'Diese Seite ist abgestürzt')}>
        <p>{t('Everything that was saved is safe.', 'Alles Gespeicherte ist sicher.')}</p>
        <button onClick={() => location.reload()}>{t('Load it again', 'Neu laden')}</button>
      </Empty>
    );
  }
}
