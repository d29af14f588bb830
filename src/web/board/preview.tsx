import type { ReactNode } from 'react';
import { number, sessionCount, t } from '../language';
import { FiguresTables } from '../quality/figures-table';
import { BOARD } from '../quality/use-figures';
import { href, within } from '../route';
import { type Candidate, Differences } from '../solve/differences';
import { Action } from '../ui/actions';
import { Dialog } from '../ui/dialog';
import { useWorkspace } from '../workspace/workspace';

interface Props {
  run: string;
  candidate: Candidate;
  /** Undefined if someone has changed the school since, which adopting would overwrite. */
  adopt: (() => Promise<void>) | undefined;
  close: () => void;
}

/** Another room is a change, too. */
export const changedIn = ({ differences }: Candidate): string => sessionCount(differences.length);

/** What a re-solve would change, and what that does to whom. */
export function Preview({ run, candidate, adopt, close }: Props): ReactNode {
  const { live } = useWorkspace();
  const changed = changedIn(candidate);
  const title = candidate.differences.every(({ moved }) => moved)
    ? t('{moved} would move', { moved: changed })
    : t('{changed} would change', { changed });
  return (
    <Dialog title={title} close={close}>
      <div className="stack">
        <p>
          {t('The timetable would be valid, and its cost would go from {before} to {after}.', {
            before: number(live.workingTimetable.cost),
            after: number(candidate.today.cost),
          })}
        </p>
        {!adopt && (
          <p className="box">
            {t('The school has changed since this run began. Look at the result on its own page.')}
          </p>
        )}
        <div className="buttons">
          {adopt && (
            <Action className="primary" run={adopt}>
              {t('Adopt')}
            </Action>
          )}
          <button onClick={close}>{t('Discard')}</button>
          <a href={href(within({ page: 'solve', run }))}>{t('See it in the week')}</a>
        </div>
        <Differences differences={candidate.differences} />
        <FiguresTables shown={candidate.id} comparedWith={BOARD} first={5} />
      </div>
    </Dialog>
  );
}
