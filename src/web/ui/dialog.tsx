import { type PropsWithChildren, type ReactNode, useEffect, useId, useRef } from 'react';
import { t } from '../language';

export function Dialog({
  title,
  close,
  children,
}: PropsWithChildren & { title: string; close: () => void }): ReactNode {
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
        <button className="quiet" onClick={close} aria-label={t('Close')}>
          ✕
        </button>
      </header>
      {children}
    </dialog>
  );
}
