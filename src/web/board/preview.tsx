import type { ReactNode } from 'react';
import { sessionCount, t } from '../language';
import { FiguresTables } from '../quality/figures-table';
import { BOARD } from '../quality/use-figures';
import { href, within } from '../route';
import { type Candidate, Differences } from '../solve/differences';
import { Adoption } from '../solve/adoption';
import { Dialog } from '../ui/dialog';

interface Props {
  run: string;
  candidate: Candidate;
  onAdopt: (revision: number) => void;
  close: () => void;
}

/** Another room is a change, too. */
const changedIn = ({ differences }: Candidate): string => sessionCount(differences.length);
export const solvedText = (candidate: Candidate): string =>
  t('Solved: {changed} placed or changed', { changed: changedIn(candidate) });

/** What a re-solve would change, and what that does to whom. */
export function Preview({ run, candidate, onAdopt, close }: Props): ReactNode {
  const changed = changedIn(candidate);
  const title = candidate.differences.every(({ moved }) => moved)
    ? t('{moved} would move', { moved: changed })
    : t('{changed} would change', { changed });
  return (
    <Dialog title={title} close={close}>
      <div className="stack">
        <Adoption candidate={candidate.id} text={solvedText(candidate)} onAdopt={onAdopt}>
          <button onClick={close}>{t('Discard')}</button>
          <a href={href(within({ page: 'solve', run }))} onClick={close}>
            {t('See it in the week')}
          </a>
        </Adoption>
        <Differences differences={candidate.differences} />
        <FiguresTables shown={candidate.id} comparedWith={BOARD} first={5} />
      </div>
    </Dialog>
  );
}
