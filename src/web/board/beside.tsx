import type { CSSProperties, ReactNode } from 'react';
import { range } from '../../common/collections';
import { periodNumber } from '../../common/periods';
import type { Slot } from '../api/generated';
import { dayName, t } from '../language';
import { href, within } from '../route';
import { classNames } from '../ui/class-names';
import { VIEW_TITLES } from '../workspace/kinds';
import { type Owner, ownersOf, seenBy, type Session, slotId } from '../workspace/model';
import { useWorkspace } from '../workspace/workspace';
import { describeSession } from './card';
import { inLanes } from './lanes';
import { areaOf, blockedFor, weekOf } from './week-grid';

/** The others are links alone. */
const MOST_WEEKS = 4;

interface Props {
  session: Session;
  /** Whose week is on screen already. */
  owner: Owner;
  sessions: Session[];
  /** Where the session is about to go. */
  pointed: Slot | undefined;
}

/** The weeks of a picked session's other classes, teachers and rooms, small and side by side. */
export function Beside({ session, owner, sessions, pointed }: Props): ReactNode {
  const { data } = useWorkspace();
  const { week } = data.settings;
  // One of each kind comes first, so that a coupling's classes do not crowd out its teacher.
  const others = (['class', 'teacher', 'room'] as const)
    .flatMap((view) =>
      ownersOf(session, view)
        .filter((key) => view !== owner.view || key !== owner.key)
        .map((key, turn) => ({ view, key, turn })),
    )
    .sort((a, b) => a.turn - b.turn);
  const link = ({ view, key }: Owner): ReactNode => (
    <a key={view + key} href={href(within({ view, key, session: session.id }))}>
      {VIEW_TITLES[view]} {key}
    </a>
  );
  const size = { '--days': week.days.length, '--periods': week.periods } as CSSProperties;
  return (
    <>
      <div className="beside">
        {others.slice(0, MOST_WEEKS).map((other) => (
          <figure key={other.view + other.key}>
            <figcaption>{link(other)}</figcaption>
            <div className="small-week" style={size}>
              {week.days.map((day, index) => (
                <small key={day} style={{ gridColumn: index + 2 }}>
                  {dayName(day).slice(0, 2)}
                </small>
              ))}
              {range(week.periods).map((index) => (
                <small key={index} style={{ gridArea: `${index + 2} / 1` }}>
                  {periodNumber(week, index + 1)}
                </small>
              ))}
              {blockedFor(data, other).map((slot, index) => (
                <span
                  key={`${slotId(slot)} ${index}`}
                  className="blocked"
                  style={areaOf(week, slot)}
                  title={t('blocked')}
                />
              ))}
              {inLanes(
                weekOf(sessions, other, week, (id) => Number(id === session.id)),
                week.days,
              ).map(({ item, lane, lanes }) => {
                const { lesson } = seenBy(item, other);
                const style = {
                  ...areaOf(week, item, item.length),
                  width: `${100 / lanes}%`,
                  marginLeft: `${(100 * lane) / lanes}%`,
                  background: lesson.colour,
                };
                return (
                  <span
                    key={item.id}
                    className={classNames(item.id === session.id && 'picked')}
                    style={style}
                    title={describeSession(item, week)}
                  >
                    {(other.view !== 'class' && lesson.classes.join()) || lesson.short}
                  </span>
                );
              })}
              {pointed && <i className="landing" style={areaOf(week, pointed, session.length)} />}
            </div>
          </figure>
        ))}
      </div>
      <p className="links">
        {others.slice(MOST_WEEKS).map(link)}
        <a href={href(within({ page: 'data', kind: 'lessons', open: session.lesson.key }))}>
          {t('Lesson')} {session.lesson.key}
        </a>
      </p>
    </>
  );
}
