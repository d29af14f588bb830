import type { ReactNode } from 'react';
import { t } from '../language';
import { Action } from '../ui/actions';
import { useWorkspace } from '../workspace/workspace';
import { changesOf, isSame } from './entity-kind';
import type { Field } from './fields';

export interface Versions<Input> {
  fields: Field<Input>[];
  base: Input;
  theirs: Input;
  mine: Input;
  keepMine: () => unknown;
  keepTheirs: () => void;
}

/** Both values of whatever either planner has changed. What only the other has changed stays theirs. */
export function ConflictView<Input extends object>({
  who = '?',
  fields,
  base,
  theirs,
  mine,
  keepMine,
  keepTheirs,
}: Versions<Input> & { who: string | undefined }): ReactNode {
  const workspace = useWorkspace();
  const myChanges = changesOf(base, mine);
  const merged = { ...theirs, ...myChanges };
  return (
    <div className="box error stack" role="alert">
      <b>⚠ {t('{who} has changed this while you were editing.', { who })}</b>
      <table>
        <thead>
          <tr>
            <td />
            <th scope="col">{who}</th>
            <th scope="col">{t('Yours')}</th>
          </tr>
        </thead>
        <tbody>
          {fields
            .filter(({ names }) => names.some((name) => !isSame(theirs[name], mine[name])))
            .map(({ label, show, names }) => (
              <tr key={label}>
                <th scope="row">{label}</th>
                <td>{show(theirs, workspace) || '–'}</td>
                <td>
                  {names.some((name) => name in myChanges)
                    ? show(merged, workspace) || '–'
                    : t('(theirs stays)')}
                </td>
              </tr>
            ))}
        </tbody>
      </table>
      <div className="buttons">
        <Action className="primary" autoFocus run={keepMine}>
          {t('Save mine')}
        </Action>
        <button type="button" onClick={keepTheirs}>
          {t('Keep theirs')}
        </button>
      </div>
    </div>
  );
}
