import type { ReactNode } from 'react';
import { groupBy } from '../../../common/collections';
import { t } from '../../language';
import { useObservable } from '../../observable';
import { Action } from '../../ui/actions';
import { classNames } from '../../ui/class-names';
import { Lines } from '../../ui/lists';
import { KIND_TITLES } from '../../workspace/kinds';
import type { Drafts } from './drafts';

/** Why rows are not stored yet, and what to do about it. */
export function UnsavedRows<Input extends object>({
  store,
  nameOf,
}: {
  store: Drafts<Input>;
  nameOf: (id: string) => string;
}): ReactNode {
  const { drafts, unknown } = useObservable(store.state);
  const waiting = drafts.filter(({ isSaving }) => !isSaving);
  const troubled = waiting.filter(({ fault, theirs }) => fault ?? theirs);
  if (waiting.length === 0) return null;
  return (
    <div className={classNames('box stack unsaved', troubled.length > 0 && 'error')} role="alert">
      <div className="buttons">
        <b>
          {t('{count, plural, one {# row is} other {# rows are}} not saved yet.', { count: waiting.length })}
        </b>
        <Action className="primary" run={() => store.save(undefined, unknown.length > 0)}>
          {unknown.length > 0 ? t('Add the new names, and save') : t('Save')}
        </Action>
        <button onClick={() => store.discard()}>{t('Discard')}</button>
      </div>
      {[...groupBy(unknown, ({ list }) => list)].map(([list, entries]) => (
        <p key={list}>
          {t('New under {list}: {keys}', {
            list: KIND_TITLES[list],
            keys: entries.map(({ key }) => key).join(', '),
          })}
        </p>
      ))}
      <Lines items={troubled} first={4}>
        {(draft) => (
          <>
            ⚠ <b>{nameOf(draft.id)}</b> {draft.fault}
            {Object.entries(draft.theirs ?? {})
              .map(([label, theirs]) =>
                t('{label}: someone else has entered "{theirs}" meanwhile, and you "{mine}".', {
                  label,
                  theirs,
                  mine: draft.cells[label].text,
                }),
              )
              .join(' ')}{' '}
            {draft.theirs && (
              <>
                <Action run={() => store.keep('mine', draft)}>{t('Save mine')}</Action>{' '}
                <Action run={() => store.keep('theirs', draft)}>{t('Keep theirs')}</Action>
              </>
            )}
          </>
        )}
      </Lines>
    </div>
  );
}
