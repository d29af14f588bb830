import { type ReactNode, useState } from 'react';
import { unique } from '../../common/collections';
import { type UserError } from '../api/client';
import { number, t } from '../language';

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
        {t('Show more')} ({number(left)})
      </button>
    )
  );
}

export function Refusals({ errors }: { errors: UserError[] }): ReactNode {
  return (
    errors.length > 0 && (
      <div className="box error" role="alert">
        <Lines items={unique(errors.map(({ message }) => message))} first={5}>
          {(message) => `⚠ ${message}`}
        </Lines>
      </div>
    )
  );
}
