import { type PropsWithChildren, type ReactNode, useEffect, useState } from 'react';
import { useQuery } from 'urql';
import { AdoptionDocument } from '../api/generated';
import { language, number, t } from '../language';
import { Action } from '../ui/actions';
import { Check } from '../ui/inputs';
import { Lines } from '../ui/lists';
import { Pending } from '../ui/page-states';
import { useWorkspace } from '../workspace/workspace';

interface Props extends PropsWithChildren {
  candidate: string;
  /** What to say afterwards, in place of the history's sentence. */
  text?: string;
  onAdopt: (revision: number) => void;
}

/** What the board would be after adopting, and the choices that bear on it. Children stand beside the button. */
export function Adoption({ candidate: id, text, onAdopt, children }: Props): ReactNode {
  const { id: school, live, editor, catalogue } = useWorkspace();
  const [keepChanges, setKeepChanges] = useState<boolean | null>(true);
  const [keepSettings, setKeepSettings] = useState<boolean | null>(true);
  const variables = { id, school, keepChanges, keepSettings, language };
  const [{ data, error, fetching }, reload] = useQuery({ query: AdoptionDocument, variables, pause: true });
  useEffect(() => reload(), [live.revision, keepChanges, keepSettings, reload]);
  if (!data?.candidate || !data.school) return <Pending error={error} retry={reload} />;
  const { changesSince, ownSettings, adopted } = data.candidate;
  const { revision } = data.school;
  const adopt = async (): Promise<void> => {
    const choices = {
      keepChanges,
      keepSettings: keepSettings && ownSettings.length > 0,
      acceptViolations: !adopted.valid,
    };
    if (await editor.adopt({ id, revision, ...choices }, text)) onAdopt(revision + 1);
  };
  const costs = { before: number(live.workingTimetable.cost), after: number(adopted.cost) };
  return (
    <>
      {changesSince.length > 0 && (
        <div className="box stack">
          <b>{t('The board has been changed since this run began:')}</b>
          <Lines items={changesSince} first={5}>
            {({ author, summary }) => `${author.name}: ${summary}`}
          </Lines>
          <Check label={t('Keep these changes')} value={keepChanges} set={setKeepChanges} />
        </div>
      )}
      {ownSettings.length > 0 && (
        <div className="box stack">
          <b>{t('This run had weights or prices of its own:')}</b>
          <Lines items={ownSettings} first={5}>
            {({ rule, price }) =>
              `${catalogue.title(rule)}: ${price === null ? t('must hold') : number(price)}`
            }
          </Lines>
          <Check label={t('Make them the school’s')} value={keepSettings} set={setKeepSettings} />
        </div>
      )}
      {adopted.valid ? (
        <p>{t('The timetable would be valid, and its cost would go from {before} to {after}.', costs)}</p>
      ) : (
        <div className="box error">
          <b>
            {t('The timetable would break these rules, at a cost of {after}. A re-solve can mend them.', {
              after: costs.after,
            })}
          </b>
          <Lines items={adopted.violations.filter(({ hard }) => hard)} first={4}>
            {({ message }) => message}
          </Lines>
        </div>
      )}
      <div className="buttons">
        <Action className="primary" disabled={fetching} run={adopt}>
          {adopted.valid ? t('Adopt') : t('Adopt with its broken rules')}
        </Action>
        {children}
      </div>
    </>
  );
}
