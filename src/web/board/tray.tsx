import { useDroppable } from '@dnd-kit/core';
import type { ReactNode } from 'react';
import { number, t } from '../language';
import { href, within } from '../route';
import { classNames } from '../ui/class-names';
import { homeOf, isOf, isPlaced, type Owner } from '../workspace/model';
import { Card } from './card';
import type { Moves } from './use-moves';

export const TRAY = 'tray';

/** The sessions that wait for a place. One that no week shows waits in every tray. */
export function Tray({ owner, moves }: { owner: Owner; moves: Moves }): ReactNode {
  const { setNodeRef, isOver } = useDroppable({ id: TRAY });
  const unplaced = moves.sessions.filter((session) => !isPlaced(session));
  const relevant = unplaced.filter((session) => isOf(session, owner) || !homeOf(session));
  const next = unplaced.find((session) => !relevant.includes(session));
  const elsewhere = number(unplaced.length - relevant.length);
  return (
    <section
      ref={setNodeRef}
      className={classNames('panel tray', isOver && 'over')}
      aria-label={t('Unplaced')}
    >
      <h2>
        {t('Unplaced')} ({relevant.length})
      </h2>
      {relevant.length === 0 && moves.canEdit && (
        <p className="muted">{t('Drop a session here to take it out.')}</p>
      )}
      <div className="cards">
        {relevant.map((session) => (
          <Card key={session.id} session={session} owner={owner} handling={moves} />
        ))}
      </div>
      {next && (
        <a href={href(within({ ...homeOf(next) }))}>{t('{elsewhere} more elsewhere', { elsewhere })}</a>
      )}
    </section>
  );
}
