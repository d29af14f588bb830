import {
  type ButtonHTMLAttributes,
  type FormEvent,
  type PropsWithChildren,
  type ReactNode,
  useState,
} from 'react';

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
}: PropsWithChildren & { submit: () => unknown; className?: string }): ReactNode {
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

/** A double click acts once, also where its second half lands on another button. `data-repeats` marks those that count clicks. */
export function ignoreDoubleClicks(): void {
  const onClick = (event: MouseEvent): void => {
    const button = (event.target as Element).closest('button');
    if (event.detail < 2 || !button || button.closest('[data-repeats]')) return;
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener('click', onClick, { capture: true });
}
