import type { ReactNode } from 'react';
import type { UserError } from '../api/client';
import { t } from '../language';
import { Refusals } from '../ui/lists';
import { ConflictView, type Versions } from './conflict-view';

interface Props<Input> {
  errors: UserError[];
  /** Undefined for something new, which cannot conflict. */
  versions: Versions<Input> | undefined;
  /** What stands beside the button that saves. */
  children: ReactNode;
}

/** A form's buttons with its refusals or, after a conflict, the choice between both values. */
export function SaveFooter<Input extends object>({ errors, versions, children }: Props<Input>): ReactNode {
  const conflict = errors.find(({ code }) => code === 'CONFLICT');
  return (
    <footer className="stack">
      {conflict && versions ? (
        <ConflictView who={conflict.current?.lastChange.author.name} {...versions} />
      ) : (
        <>
          <Refusals errors={errors} />
          <div className="buttons">
            <button className="primary">{t('Save')}</button>
            {children}
          </div>
        </>
      )}
    </footer>
  );
}
