import { useDroppable } from '@dnd-kit/core';
import type { ReactNode } from 'react';
import { number, t } from '../language';
import { href, within } from '../route';
import { classes } from '../ui/parts';
import { homeOf, isOf, isPlaced, type Owner } from '../workspace/model';
import { Card } from './card';
import type { Moves } from './use-moves';

export const TRAY = 'tray';

/** The sessions that wait for a place. One that no week shows waits in every tray. */
export function Tray({ owner, moves }: { owner: Owner; moves: Moves }): ReactNode {
  const { setNodeRef, isOver } = useDroppable({ id: TRAY });
  const unplaced = moves.sessions.filter((session) => !isPlaced(session));
  const own = unplaced.filter((session) => isOf(session, owner) || !homeOf(session));
  const next = unplaced.find((session) => !own.includes(session));
  const elsewhere = number(unplaced.length - own.length);
  return (
    <section
      ref={setNodeRef}
      className={classes('panel tray', isOver && 'over')}
      aria-label={t('Unplaced', 'Nicht gesetzt')}
    >
      <h2>
        {t('Unplaced', 'Nicht gesetzt')} ({own.length})
      </h2>
      {own.length === 0 && moves.canEdit && (
        <p className="muted">
          {t('Drop a session here to take it out.', 'Legen Sie eine Sitzung hier ab, um sie herauszunehmen.')}
        </p>
      )}
      <div className="cards">
        {own.map((session) => (
          <Card key={session.id} session={session} owner={owner} handling={moves} />
        ))}
      </div>
      {next && (
        <a href={href(within({ ...homeOf(next) }))}>
          {t(`${elsewhere} more elsewhere`, `${elsewhere} weitere anderswo`)}
        </a>
      )}
    </section>
  );
}
