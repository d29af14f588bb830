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
